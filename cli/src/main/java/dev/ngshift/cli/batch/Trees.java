package dev.ngshift.cli.batch;

import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.verify.TemporaryFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds git trees in an index and a work tree of its own, so that git applies line-end rules and
 * filters as {@code git add} would, and the user's are not touched.
 */
final class Trees implements AutoCloseable {
  private final TemporaryFolder folder = new TemporaryFolder();
  private final Path files = folder.path().resolve("files");
  private final Repository staging;

  Trees(Repository repository) {
    staging =
        repository.with(
            Map.of(
                "GIT_DIR",
                repository.git("rev-parse", "--absolute-git-dir"),
                "GIT_WORK_TREE",
                files.toString(),
                "GIT_INDEX_FILE",
                folder.path().resolve("index").toString()));
  }

  /**
   * A tree with some files of the workspace replaced, or removed where they map to nothing. Modes
   * stay.
   */
  String changed(String tree, Map<String, Optional<SourceFile>> contents) {
    try {
      Files.createDirectories(files);
      for (Map.Entry<String, Optional<SourceFile>> content : contents.entrySet()) {
        Path file = files.resolve(staging.prefix() + content.getKey());
        Files.createDirectories(file.getParent());
        Files.deleteIfExists(file);
        if (content.getValue().isPresent()) {
          Files.write(file, content.getValue().get().bytes());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write in " + files + ": " + e.getMessage(), e);
    }
    git("", "read-tree", tree);
    git(
        contents.keySet().stream()
            .map(path -> staging.prefix() + path + "\0")
            .collect(Collectors.joining()),
        "update-index",
        "--add",
        "--remove",
        "-z",
        "--stdin");
    return git("", "write-tree");
  }

  private String git(String input, String... arguments) {
    Stream<String> plainIndex =
        Stream.of(
                "fileMode",
                "sparseCheckout",
                "splitIndex",
                "fsmonitor",
                "untrackedCache",
                "ignoreStat",
                "safecrlf")
            .flatMap(setting -> Stream.of("-c", "core." + setting + "=false"));
    return staging.feed(
        input, Stream.concat(plainIndex, Stream.of(arguments)).toArray(String[]::new));
  }

  @Override
  public void close() {
    folder.close();
  }
}
