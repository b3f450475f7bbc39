package dev.ngshift.engine.write;

import dev.ngshift.engine.edit.FileChange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one write does to one file.
 *
 * @param before absent if the file is created
 * @param after absent if it is deleted
 * @param mode the permissions, as in {@code rw-r--r--}, with which a deleted file comes back
 */
record Replacement(
    String path, Optional<Content> before, Optional<Content> after, Optional<String> mode) {
  static Replacement of(Path root, FileChange change) {
    return new Replacement(
        change.path(),
        change.before().map(file -> new Content(file.bytes())),
        change.after().map(file -> new Content(file.bytes())),
        change.after().isPresent() ? Optional.empty() : modeOf(root.resolve(change.path())));
  }

  private static Optional<String> modeOf(Path file) {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    try {
      return view == null
          ? Optional.empty()
          : Optional.of(PosixFilePermissions.toString(view.readAttributes().permissions()));
    } catch (IOException e) {
      return Optional.empty(); // The check before writing names the file that has gone.
    }
  }

  Replacement reversed() {
    return new Replacement(path, after, before, mode);
  }

  /** Whether the file is still to be written. */
  boolean isDue(Path root) {
    return holds(root, before);
  }

  /** Whether the file is as this write leaves it. */
  boolean isDone(Path root) {
    return holds(root, after);
  }

  private boolean holds(Path root, Optional<Content> content) {
    try {
      return !isLinked(root) && Content.of(root.resolve(path)).equals(content);
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the path leads through a link, or out of the workspace. */
  boolean isLinked(Path root) {
    Path file = root.resolve(path);
    return !file.normalize().equals(file)
        || !file.startsWith(root)
        || Stream.iterate(file, at -> !at.equals(root), Path::getParent)
            .anyMatch(Files::isSymbolicLink);
  }
}
