package dev.ngshift.engine.library;

/** What becomes of something when a second injector has it too. */
public enum Copy implements Fact {
  /** Of a package: its plain modules bring directives, and nothing for an injector. */
  DIRECTIVES_ONLY,
  /** Of a package: its manual has components import its modules, whose providers are defaults. */
  INTENDED,
  /** Of a token: nothing asks an injector below the application's for it. */
  NEVER_READ,
  /** Of a multi token: the order of its providers makes no difference. */
  UNORDERED,
  /** Of a call: making it again with the same arguments changes nothing. */
  CHANGES_NOTHING
}
