package dev.ngshift.engine.library;

/**
 * How a library's directive fares below an OnPush view. Its entry stands under the bare package.
 */
public enum Checking implements Fact {
  /** It marks the view whenever it has something new to show. */
  MARKS,
  /** It shows components that are chosen at run time. */
  OUTLET,

  /**
   * Of an entry under the owner {@code input}: the template that it takes stays within the view.
   */
  RENDERS_IN_PLACE
}
