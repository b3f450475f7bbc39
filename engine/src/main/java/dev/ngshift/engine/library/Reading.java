package dev.ngshift.engine.library;

/** What a view depends on when it reads or calls something of a library. */
public enum Reading implements Fact {
  /** On nothing but the arguments: it never changes, or it tells the view when it does. */
  FIXED,
  /** On what lies directly in the receiver, as a method of an array or a string does. */
  CONTENTS,
  /** On that, and on the lists within it, which become text too. */
  NESTED_CONTENTS,
  /** On all that lies in the arguments. */
  ARGUMENTS,
  /** On state that is known to change without telling anyone. */
  CHANGING,
  /**
   * On state that may. It is also what must be assumed of a library's member that is not listed.
   */
  LIVE,
  /** On nothing, and what it gives is a signal. */
  GIVES_SIGNAL
}
