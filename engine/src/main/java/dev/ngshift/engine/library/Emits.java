package dev.ngshift.engine.library;

/** When a source of some {@link Origin} emits and ends. Several of these can hold. */
public enum Emits implements Fact {
  /** It always emits or ends during {@code subscribe}. */
  AT_ONCE,
  /** It may emit during {@code subscribe}. */
  MAYBE_AT_ONCE,
  /** It emits within a call that changes it: {@code next}, {@code setValue}, {@code dispatch}. */
  ON_WRITE,
  /** It emits when it is completed. */
  ON_CLOSING,
  /** It emits in a task or microtask of its own. */
  LATER,
  /** What is written to it leaves the program, and does not come back within the call. */
  SENDS,
  /** One object of the application holds on to all its subscribers. */
  SHARED,
  /** It completes by itself. */
  FINITE,
  /** It never completes. */
  ENDLESS
}
