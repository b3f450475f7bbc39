package dev.ngshift.engine.analysis.effects;

/** Whose an object is, seen from the code that was asked about. Of several, the last one counts. */
public enum Owner {
  /** That code made it, so nobody else can tell what happens to it. */
  NEW,
  /** A constant holds it, and nothing changes it. */
  CONSTANT,
  /** It was passed to the function, or is part of what was. */
  ARGUMENT,
  /** It is {@code this}, or was made for one of its fields. */
  THIS,
  /** Anyone's: a service, a variable outside the code, the page. */
  SHARED;

  Owner or(Owner other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
