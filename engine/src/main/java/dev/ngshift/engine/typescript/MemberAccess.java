package dev.ngshift.engine.typescript;

import dev.ngshift.engine.api.Released;

/** {@code receiver.name} or {@code receiver[key]}, with or without {@code ?.}. */
@Released
public final class MemberAccess extends Node {
  MemberAccess(Kind kind, Place place) {
    super(kind, place);
  }

  public Node receiver() {
    return get(Role.EXPRESSION);
  }

  /** The name after the dot, or the expression in the brackets. */
  public Node key() {
    return get(isIndexed() ? Role.ARGUMENT_EXPRESSION : Role.NAME);
  }

  /** The member's name; empty if the key is not a plain string. */
  public String name() {
    Node key = key();
    if (key instanceof StringLiteral literal) {
      return literal.value();
    }
    return !isIndexed() && key instanceof Identifier identifier ? identifier.name() : "";
  }

  public boolean isIndexed() {
    return is(Kind.ELEMENT_ACCESS_EXPRESSION);
  }

  public boolean isOptional() {
    return child(Role.QUESTION_DOT_TOKEN).isPresent();
  }

  public boolean isOnThis() {
    return receiver().unwrapped().is(Kind.THIS_KEYWORD);
  }
}
