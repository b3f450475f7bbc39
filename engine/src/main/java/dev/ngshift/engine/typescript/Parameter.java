package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;

/** A parameter of a function, method or constructor. */
@Released
public final class Parameter extends Declaration {
  Parameter(Kind kind, Place place) {
    super(kind, place);
  }

  /** Whether a modifier makes it a member of the class as well. */
  public boolean isProperty() {
    return has(Kind.PRIVATE_KEYWORD)
        || has(Kind.PUBLIC_KEYWORD)
        || has(Kind.PROTECTED_KEYWORD)
        || has(Kind.READONLY_KEYWORD)
        || has(Kind.OVERRIDE_KEYWORD);
  }

  public boolean isRest() {
    return child(Role.DOT_DOT_DOT_TOKEN).isPresent();
  }

  /** Its place among the parameters, from 0. */
  public int position() {
    return parent().children(Role.PARAMETERS).indexOf(this);
  }
}
