package dev.ngshift.engine.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * A private folder that goes when it is closed, or when the run is interrupted. Links in it are
 * never followed.
 */
public final class TemporaryFolder implements AutoCloseable {
  private final Path path;
  private final AtExit removal;

  public TemporaryFolder() {
    try {
      path = Files.createTempDirectory("ngshift-").toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot create a folder in " + System.getProperty("java.io.tmpdir"), e);
    }
    removal = new AtExit(this::remove);
  }

  public Path path() {
    return path;
  }

  /** What cannot be removed is left to the system, as it must not fail a run. */
  private void remove() {
    try {
      Files.walkFileTree(
          path,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              return delete(file);
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException fault) {
              return delete(file);
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException fault) {
              return delete(folder);
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FileVisitResult delete(Path file) {
    boolean unused = file.toFile().delete();
    return FileVisitResult.CONTINUE;
  }

  @Override
  public void close() {
    removal.close();
  }
}
