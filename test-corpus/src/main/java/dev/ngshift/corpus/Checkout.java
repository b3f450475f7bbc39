package dev.ngshift.corpus;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The project's own files, found from the working directory or the property {@code
 * ngshift.checkout}.
 */
public final class Checkout {
  private Checkout() {}

  /** A path relative to the top of the project. */
  public static Path resolve(String path) {
    Path start = Path.of(System.getProperty("ngshift.checkout", "")).toAbsolutePath();
    for (Path at = start; at != null; at = at.getParent()) {
      if (Files.isDirectory(at.resolve("test-corpus/toolchains"))) {
        return at.resolve(path);
      }
    }
    throw new IllegalStateException(start + " is not inside a checkout of ngshift");
  }
}
