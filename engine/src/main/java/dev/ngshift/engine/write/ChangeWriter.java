package dev.ngshift.engine.write;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Writes changes to disk, and takes them back if one fails. */
public final class ChangeWriter {
  private ChangeWriter() {}

  /** Writes all changes or none. A file that differs from what was read stops it. */
  public static void write(Path root, List<FileChange> changes) {
    List<FileChange> done = new ArrayList<>();
    try {
      for (FileChange change : changes) {
        Path file = root.resolve(change.path());
        if (change.before().isPresent()
            ? !Arrays.equals(Files.readAllBytes(file), change.before().get().bytes())
            : Files.exists(file)) {
          throw new WriteException(
              change.path() + " changed during the run, so nothing was written", null);
        }
      }
      for (FileChange change : changes) {
        done.add(change);
        save(root.resolve(change.path()), change.after());
      }
    } catch (IOException e) {
      for (FileChange change : done) {
        try {
          save(root.resolve(change.path()), change.before());
        } catch (IOException again) {
          e.addSuppressed(again);
        }
      }
      throw new WriteException("cannot write " + e.getMessage(), e);
    }
  }

  private static void save(Path file, Optional<SourceFile> content) throws IOException {
    if (content.isPresent()) {
      Files.createDirectories(file.getParent());
      Files.write(file, content.get().bytes());
    } else {
      Files.deleteIfExists(file);
    }
  }
}
