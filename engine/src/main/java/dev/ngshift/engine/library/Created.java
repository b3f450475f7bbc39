package dev.ngshift.engine.library;

/** What happens when a library's class or token is injected for the first time, or constructed. */
public enum Created implements Fact {
  /** Nothing that other code could notice. */
  QUIETLY,
  /** Anything. It is also what must be assumed of an export that is not listed. */
  NOTICEABLY
}
