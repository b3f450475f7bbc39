package dev.ngshift.cli;

/** The exit statuses, which are a contract. */
final class ExitStatus {
  static final int DONE = 0;

  /** {@code check} found drift. */
  static final int DRIFT = 1;

  /** Bad usage, configuration or workspace. */
  static final int USAGE = 2;

  /** The run failed, and nothing was written. */
  static final int FAILED = 3;

  private ExitStatus() {}
}
