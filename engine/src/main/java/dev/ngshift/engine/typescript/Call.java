package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;
import java.util.Optional;

/** A call, or a {@code new} expression. */
@Released
public final class Call extends Node {
  Call(Kind kind, Place place) {
    super(kind, place);
  }

  public boolean isNew() {
    return is(Kind.NEW_EXPRESSION);
  }

  public Node callee() {
    return get(Role.EXPRESSION);
  }

  public List<Node> arguments() {
    return children(Role.ARGUMENTS);
  }

  public Optional<Node> argument(int position) {
    List<Node> arguments = arguments();
    return position < arguments.size() ? Optional.of(arguments.get(position)) : Optional.empty();
  }

  public List<Node> typeArguments() {
    return children(Role.TYPE_ARGUMENTS);
  }

  /** For {@code receiver.name(...)}, the name; else empty. */
  public String methodName() {
    return callee().unwrapped() instanceof MemberAccess access ? access.name() : "";
  }

  /** For {@code receiver.name(...)}, the receiver. */
  public Optional<Node> receiver() {
    return callee().unwrapped().as(MemberAccess.class).map(MemberAccess::receiver);
  }

  /** The name of the method, or else the callee as it is written. */
  public String calleeName() {
    return methodName().isEmpty() ? callee().text() : methodName();
  }
}
