package dev.ngshift.engine.write;

import org.jspecify.annotations.Nullable;

/** The changes could not be written, and the workspace is as it was. */
public final class WriteException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public WriteException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
