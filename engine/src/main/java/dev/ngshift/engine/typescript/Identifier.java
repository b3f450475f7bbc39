package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;

/** A name, public or {@code #private}. */
@Released
public final class Identifier extends Node {
  private final String name;

  Identifier(Kind kind, Place place) {
    super(kind, place);
    this.name = place.script().file().text().substring(place.start(), place.end());
  }

  public String name() {
    return name;
  }

  /**
   * Whether it is looked up in the scopes around it, rather than declaring a name or naming a
   * property.
   */
  public boolean isReference() {
    Node around = parent();
    if (around.is(Kind.EXPORT_SPECIFIER)) {
      return around.children().get(0) == this
          && around.parent().parent().child(Role.MODULE_SPECIFIER).isEmpty();
    }
    return switch (role()) {
      case NAME -> around.is(Kind.SHORTHAND_PROPERTY_ASSIGNMENT);
      case PROPERTY_NAME, LABEL, QUALIFIER -> false;
      case RIGHT -> !around.is(Kind.QUALIFIED_NAME);
      default -> true;
    };
  }
}
