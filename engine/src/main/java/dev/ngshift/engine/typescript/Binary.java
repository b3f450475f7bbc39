package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;

/** Two operands and an operator, assignments and the comma included. */
@Released
public final class Binary extends Node {
  Binary(Kind kind, Place place) {
    super(kind, place);
  }

  public Node left() {
    return get(Role.LEFT);
  }

  public Kind operator() {
    return get(Role.OPERATOR_TOKEN).kind();
  }

  public Node right() {
    return get(Role.RIGHT);
  }
}
