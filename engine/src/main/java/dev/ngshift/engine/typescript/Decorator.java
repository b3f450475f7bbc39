package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;
import java.util.Optional;

/** A decorator, with or without arguments. */
@Released
public final class Decorator extends Node {
  Decorator(Kind kind, Place place) {
    super(kind, place);
  }

  public Optional<Call> call() {
    return get(Role.EXPRESSION).as(Call.class);
  }

  /** The expression that names the decorator. */
  public Node callee() {
    return call().map(Call::callee).orElseGet(() -> get(Role.EXPRESSION));
  }

  public List<Node> arguments() {
    return call().map(Call::arguments).orElse(List.of());
  }

  public Optional<Node> argument(int position) {
    return call().flatMap(call -> call.argument(position));
  }
}
