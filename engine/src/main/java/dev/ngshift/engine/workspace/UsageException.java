package dev.ngshift.engine.workspace;

/** Bad usage, configuration or workspace. The message is one line that names the file or option. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }
}
