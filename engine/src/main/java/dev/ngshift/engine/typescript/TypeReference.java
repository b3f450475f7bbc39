package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;
import java.util.List;

/**
 * A named type with its arguments, in an annotation or after {@code extends} or {@code implements}.
 */
@Released
public final class TypeReference extends Node {
  TypeReference(Kind kind, Place place) {
    super(kind, place);
  }

  /** The name, plain or qualified; after {@code extends} it may be any expression. */
  public Node target() {
    return get(is(Kind.TYPE_REFERENCE) ? Role.TYPE_NAME : Role.EXPRESSION);
  }

  public List<Node> typeArguments() {
    return children(Role.TYPE_ARGUMENTS);
  }
}
