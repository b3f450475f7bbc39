package dev.ngshift.engine.testing;

import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** Files in a temporary folder, which goes when it is closed. Internal. */
public final class ScratchWorkspace implements AutoCloseable {
  private final Path root;

  public ScratchWorkspace(Map<String, String> files) {
    try {
      root = Files.createTempDirectory("ngshift-test").toRealPath();
      for (Map.Entry<String, String> entry : files.entrySet()) {
        Path file = root.resolve(entry.getKey()).normalize();
        if (!file.startsWith(root)) {
          throw new UsageException(
              entry.getKey() + ": an example's files must stay inside its workspace");
        }
        Files.createDirectories(file.getParent());
        Files.writeString(file, entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path root() {
    return root;
  }

  @Override
  public void close() {
    try (Stream<Path> all = Files.walk(root)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
