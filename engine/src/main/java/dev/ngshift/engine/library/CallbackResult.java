package dev.ngshift.engine.library;

/** What a library does with the result of the functions that a call hands to it. */
public enum CallbackResult implements Fact {
  /** Nothing. */
  IGNORED,
  /** It settles the promise that the call gives. */
  PROMISED
}
