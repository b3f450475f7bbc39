package dev.ngshift.engine.library;

/** When a library runs the functions that a call hands to it. */
public enum Callback implements Fact {
  /** If at all, before the call returns. */
  NOW,
  /** Only after the call has returned. */
  LATER,
  /**
   * Not at all: it cancels a callback, as {@code removeEventListener} does, or only looks at it.
   */
  NEVER,
  /** Before or after. It is also what must be assumed of a call that is not listed. */
  EITHER
}
