package dev.ngshift.engine.library;

/** What a call does with a component outside any template. */
public enum Hosts implements Fact {
  /** It creates an instance of the class that it is given, and leaves its members alone. */
  CREATES,
  /** The same, and its result has the instance as {@code componentInstance}. */
  OPENS,
  /** It may destroy a component before it returns. */
  DESTROYS
}
