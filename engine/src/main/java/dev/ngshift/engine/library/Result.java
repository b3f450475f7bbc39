package dev.ngshift.engine.library;

/** What a call or a property gives, as far as finding the owner of the next member needs it. */
public enum Result implements Fact {
  /**
   * A call gives an instance of the class in parentheses: {@code rxjs:Observable<>}, a global such
   * as {@code Array<string>}, or a primitive type. Empty angle brackets stand for an unknown
   * argument.
   */
  TYPE,
  /** The same for a property, which is read and not called. */
  PROPERTY
}
