package dev.ngshift.engine.verify;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.source.SourceFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A copy of the workspace that shows any set of changes. It is made when it is first needed. */
final class Scratch implements AutoCloseable {
  private final Path original;
  private final Map<String, String> environment;
  private final Duration timeout;
  private List<FileChange> shown = List.of();
  private @Nullable TemporaryFolder folder;
  private @Nullable Path root;

  Scratch(Path original, Map<String, String> environment, Duration timeout) {
    this.original = original;
    this.environment = environment;
    this.timeout = timeout;
  }

  /** The text that each changed path ends with, by which two sets of changes can be compared. */
  static Map<String, Optional<String>> texts(List<FileChange> changes) {
    return changes.stream()
        .collect(
            Collectors.toMap(FileChange::path, change -> change.after().map(SourceFile::text)));
  }

  /** Makes the copy hold just these changes, and gives the means to run programs in it. */
  Subprocess show(List<FileChange> changes) {
    try {
      if (root == null) {
        folder = new TemporaryFolder();
        root = WorkspaceCopy.make(original, folder.path());
      }
      for (FileChange change : shown) {
        put(root.resolve(change.path()), change.before());
      }
      shown = changes;
      for (FileChange change : changes) {
        put(root.resolve(change.path()), change.after());
      }
    } catch (IOException e) {
      throw new VerificationException("cannot make a scratch copy of the workspace: " + e, e);
    }
    return new Subprocess(root, environmentIn(root), timeout);
  }

  private static void put(Path file, Optional<SourceFile> content) throws IOException {
    if (content.isEmpty()) {
      Files.deleteIfExists(file);
      return;
    }
    Files.createDirectories(file.getParent());
    boolean unused = file.toFile().setWritable(true);
    Files.write(file, content.get().bytes());
  }

  /** As in an npm script, the workspace's own tools come first on the path. */
  private Map<String, String> environmentIn(Path copy) {
    String path =
        environment.keySet().stream().filter("PATH"::equalsIgnoreCase).findFirst().orElse("PATH");
    Map<String, String> all = new HashMap<>(environment);
    all.put(
        path,
        Stream.concat(
                Stream.iterate(
                        copy,
                        at -> at != null && folder != null && at.startsWith(folder.path()),
                        Path::getParent)
                    .map(at -> at.resolve("node_modules/.bin"))
                    .filter(Files::isDirectory)
                    .map(Path::toString),
                Stream.ofNullable(environment.get(path)))
            .collect(Collectors.joining(File.pathSeparator)));
    all.put("PWD", copy.toString());
    return all;
  }

  /** A text in which the copy's paths are the workspace's, so that it is the same in every run. */
  String withoutPlace(String text) {
    return root == null
        ? text
        : text.replace(root + File.separator, "").replace(root.toString(), ".");
  }

  @Override
  public void close() {
    if (folder != null) {
      folder.close();
    }
  }
}
