package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;

/** An array written out in brackets. */
@Released
public final class ArrayLiteral extends Node {
  ArrayLiteral(Kind kind, Place place) {
    super(kind, place);
  }

  /** The elements, spreads among them. */
  public List<Node> elements() {
    return children();
  }
}
