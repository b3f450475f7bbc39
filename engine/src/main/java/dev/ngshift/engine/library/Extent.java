package dev.ngshift.engine.library;

/**
 * How much of its value an input or an impure pipe reads at every check. The entries stand under
 * the owners {@code input} and {@code pipe}, by the names that templates use.
 */
public enum Extent implements Fact {
  /** It becomes text. */
  TEXT,
  /** Its elements are gone through. */
  ELEMENTS,
  /** All that lies in it may be read. */
  ALL
}
