package dev.ngshift.cli.batch;

/** Git refused something, or a slice does not stand alone. Running again resumes. */
public final class BatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BatchException(String message) {
    super(message);
  }
}
