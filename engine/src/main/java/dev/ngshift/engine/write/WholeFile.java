package dev.ngshift.engine.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes one file that needs no journal, so that it is whole or as it was. */
public final class WholeFile {
  private WholeFile() {}

  /** A link is followed, and stays. */
  public static void write(Path file, byte[] content) {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path staged =
          target.resolveSibling(
              ".ngshift-"
                  + StateFolder.nameFor(target + " " + ProcessHandle.current().pid())
                  + ".tmp");
      try {
        ChangeWriter.stage(target, staged, content);
        Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(staged);
      }
    } catch (IOException e) {
      throw WriteException.cannot("write " + file, e);
    }
  }
}
