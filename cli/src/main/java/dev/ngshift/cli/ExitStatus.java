package dev.ngshift.cli;

/** The exit statuses, which are a contract. */
public final class ExitStatus {
  public static final int DONE = 0;

  /** {@code check} found drift. */
  public static final int DRIFT = 1;

  /** Bad usage, configuration or workspace. */
  public static final int USAGE = 2;

  /** The run failed, and nothing was written. */
  public static final int FAILED = 3;

  private ExitStatus() {}
}
