package dev.ngshift.engine.write;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The changes could not be written. The workspace is as it was, unless the message says otherwise.
 */
public final class WriteException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public WriteException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public static WriteException cannot(String action, IOException cause) {
    return new WriteException("cannot " + action + ": " + reason(cause), cause);
  }

  /** What went wrong, in a few words. */
  public static String reason(IOException cause) {
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : cause instanceof FileSystemException named
                ? Objects.requireNonNullElse(
                    named.getReason(), named.getFile() + " is missing or in the way")
                : String.valueOf(cause.getMessage());
    return reason.contains("No space left") || reason.contains("not enough space")
        ? "the disk is full: " + reason
        : reason;
  }
}
