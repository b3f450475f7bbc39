package dev.ngshift.engine.testing;

import dev.ngshift.engine.verify.TemporaryFolder;
import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Files in a temporary folder, which goes when it is closed. Internal. */
public final class ScratchWorkspace implements AutoCloseable {
  private final TemporaryFolder folder = new TemporaryFolder();

  public ScratchWorkspace(Map<String, String> files) {
    Path root = folder.path();
    try {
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
    return folder.path();
  }

  @Override
  public void close() {
    folder.close();
  }
}
