package dev.ngshift.cli.forge;

/** The forge refused a request, or could not be reached. */
public final class ForgeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  /** The status is 0 if there was no answer. There is no cause, as that could hold the token. */
  ForgeException(int status, String message) {
    super(message);
    this.status = status;
  }

  int status() {
    return status;
  }
}
