package dev.ngshift.cli.batch;

import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.verify.TemporaryFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds git trees in an index and a work tree of its own, so that git applies line-end rules and
 * filters as {@code git add} would, and the user's are not touched.
 */
final class Trees implements AutoCloseable {
  private final TemporaryFolder folder = new TemporaryFolder();
  private final Path files = folder.path().resolve("files");
  private final Repository repository;
  private final Repository staging;

  Trees(Repository repository) {
    this.repository = repository;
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
    List<String> paths = contents.keySet().stream().map(path -> staging.prefix() + path).toList();
    Set<String> filtered = filtered(paths);
    git(
        separated(paths.stream().filter(path -> !filtered.contains(path))),
        "update-index",
        "--add",
        "--remove",
        "-z",
        "--stdin");
    filtered.forEach(this::addThroughFilter);
    return git("", "write-tree");
  }

  private static String separated(Stream<String> paths) {
    return paths.map(path -> path + "\0").collect(Collectors.joining());
  }

  /** The files that have content and a clean filter. */
  private Set<String> filtered(List<String> paths) {
    String[] answers =
        repository
            .feed(separated(paths.stream()), "check-attr", "-z", "--stdin", "filter")
            .split("\0");
    Set<String> filtered = new TreeSet<>();
    for (int i = 0; i + 2 < answers.length; i += 3) {
      if (!answers[i + 2].matches("unspecified|unset") && Files.exists(files.resolve(answers[i]))) {
        filtered.add(answers[i]);
      }
    }
    return filtered;
  }

  /** A filter runs at the top of the work tree and may rely on that, so the real one is used. */
  private void addThroughFilter(String path) {
    String blob =
        repository.git(
            "-c",
            "core.safecrlf=false",
            "hash-object",
            "-w",
            "--path=" + path,
            files.resolve(path).toString());
    String entry = git("", "--literal-pathspecs", "ls-files", "--stage", "--", path);
    String mode = entry.isEmpty() ? "100644" : entry.substring(0, entry.indexOf(' '));
    git(mode + " " + blob + "\t" + path + "\0", "update-index", "--add", "-z", "--index-info");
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
