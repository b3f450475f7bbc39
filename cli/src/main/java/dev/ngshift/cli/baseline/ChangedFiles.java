package dev.ngshift.cli.baseline;

import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks git which files differ from a ref. */
public final class ChangedFiles {
  private ChangedFiles() {}

  /**
   * The workspace paths that have changed, in commits or not, since the history of {@code HEAD}
   * left that of the ref.
   */
  public static Set<String> since(Path root, String ref) {
    String commit =
        git(root, "rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
            .orElseThrow(
                () ->
                    new UsageException(
                        git(root, "rev-parse", "--git-dir").isEmpty()
                            ? "--since: " + root + " is not in a git repository"
                            : "--since: git knows no commit '"
                                + ref
                                + "'; a shallow clone may need to fetch it"))
            .strip();
    // A shallow clone may lack the common ancestor; the ref itself then gives more files, not
    // fewer.
    String base = git(root, "merge-base", commit, "HEAD").orElse(commit).strip();
    return Stream.of(
            git(root, "diff", "--name-only", "-z", "--no-renames", "--relative", base, "--"),
            git(root, "ls-files", "-z", "--others", "--exclude-standard"))
        .map(
            answer ->
                answer.orElseThrow(
                    () -> new UsageException("--since: git cannot list the changed files")))
        .flatMap(paths -> Stream.of(paths.split("\0")))
        .collect(Collectors.toSet());
  }

  private static Optional<String> git(Path root, String... arguments) {
    try {
      Process git =
          new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
              .directory(root.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String answer = new String(git.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return git.onExit().join().exitValue() == 0 ? Optional.of(answer) : Optional.empty();
    } catch (IOException e) {
      throw new UsageException("--since: cannot run git", e);
    }
  }
}
