package dev.ngshift.cli.git;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.verify.VerificationException;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks git which files differ from a ref. */
public final class ChangedFiles {
  private ChangedFiles() {}

  /**
   * Tells the workspace paths that have changed, in commits or not, since the history of {@code
   * HEAD} left that of the ref.
   */
  public static Predicate<String> since(
      String ref, Path workspace, Map<String, String> environment) {
    try {
      Set<String> changed = since(ref, Repository.around(workspace, environment, "--since"));
      // Of a submodule or a nested repository, git names only the folder.
      return file ->
          Stream.iterate(file, path -> !path.isEmpty(), FilePaths::folder)
              .anyMatch(path -> changed.contains(path) || changed.contains(path + "/"));
    } catch (GitException | VerificationException e) {
      throw new UsageException("--since: " + e.getMessage(), e);
    }
  }

  private static Set<String> since(String ref, Repository repository) {
    String commit =
        repository
            .ask("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
            .orElseThrow(
                () ->
                    new UsageException(
                        "--since: git knows no commit '"
                            + ref
                            + "'; a shallow clone may need to fetch it"));
    // A shallow clone may lack the common ancestor; the ref itself then gives more files, not
    // fewer.
    String base = repository.ask("merge-base", commit, "HEAD").orElse(commit);
    String prefix = repository.prefix();

    return Stream.concat(
            repository
                .listInWorkspace(
                    "diff", "--name-only", "-z", "--no-renames", "--ignore-submodules=none", base)
                .stream(),
            repository.listInWorkspace("ls-files", "-z", "--others", "--exclude-standard").stream())
        .map(path -> path.substring(prefix.length()))
        .collect(Collectors.toSet());
  }
}
