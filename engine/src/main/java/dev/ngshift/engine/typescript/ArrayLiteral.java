package dev.ngshift.engine.typescript;

import java.util.List;

/** An array written out in brackets. */
public final class ArrayLiteral extends Node {
  ArrayLiteral(Kind kind, Place place) {
    super(kind, place);
  }

  /** The elements, spreads among them. */
  public List<Node> elements() {
    return children();
  }
}
