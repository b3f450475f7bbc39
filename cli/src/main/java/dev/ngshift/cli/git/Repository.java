package dev.ngshift.cli.git;

import dev.ngshift.cli.forge.Tokens;
import dev.ngshift.engine.verify.Subprocess;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The user's own {@code git}, with their configuration, credentials and signing, in the repository
 * around a workspace.
 */
public final class Repository {
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  private final Path top;
  private final String prefix;
  private final Map<String, String> environment;

  private Repository(Path top, String prefix, Map<String, String> environment) {
    this.top = top;
    this.prefix = prefix;
    this.environment = environment;
  }

  /**
   * The repository around a workspace; if there is none, the error blames the command or option
   * {@code asker}.
   */
  public static Repository around(Path workspace, Map<String, String> environment, String asker) {
    Subprocess.Ended found =
        new Repository(workspace, "", environment)
            .attempt("", "rev-parse", "--show-toplevel", "--show-prefix");
    if (found.status() != 0) {
      throw new UsageException(
          asker + " needs a git repository around " + workspace + ": " + found.complaint());
    }
    List<String> lines = found.out().lines().toList();
    return new Repository(Path.of(lines.get(0)), lines.size() > 1 ? lines.get(1) : "", environment);
  }

  public Path top() {
    return top;
  }

  /** The way from the top to the workspace: empty, or ending in a slash. */
  public String prefix() {
    return prefix;
  }

  /** The same repository with more variables in git's environment. */
  public Repository with(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return new Repository(top, prefix, all);
  }

  /**
   * The entries that a command prints for the workspace's folder. Only such commands get these
   * variables, since the user's hooks would inherit them from any other.
   */
  public List<String> listInWorkspace(String... arguments) {
    // Without the first, a look at the status would rewrite the index.
    return with(Map.of("GIT_OPTIONAL_LOCKS", "0", "GIT_LITERAL_PATHSPECS", "1"))
        .list(
            Stream.concat(Stream.of(arguments), Stream.of("--", prefix.isEmpty() ? "." : prefix))
                .toArray(String[]::new));
  }

  /** What a command prints, without the last line end; it must succeed. */
  public String git(String... arguments) {
    return feed("", arguments);
  }

  public String feed(String input, String... arguments) {
    Subprocess.Ended ended = attempt(input, arguments);
    if (ended.status() != 0) {
      throw failure(
          Stream.of(arguments).filter(word -> word.matches("[a-z][a-z-]*")).findFirst().orElse(""),
          ended.complaint());
    }
    return ended.out().replaceFirst("\\R\\z", "");
  }

  /** What a command prints; empty if it fails, which is its way to say no. */
  public Optional<String> ask(String... arguments) {
    return Optional.of(attempt("", arguments))
        .filter(ended -> ended.status() == 0)
        .map(ended -> ended.out().strip());
  }

  /** The entries that a command prints with {@code -z}. */
  public List<String> list(String... arguments) {
    return Stream.of(git(arguments).split("\0")).filter(entry -> !entry.isEmpty()).toList();
  }

  public Subprocess.Ended attempt(String input, String... arguments) {
    return new Subprocess(top, environment, PATIENCE)
        .run("git", Stream.concat(Stream.of("git"), Stream.of(arguments)).toList(), input);
  }

  /** A remote's address may hold a password, and a hook may print anything. */
  public GitException failure(String command, String complaint) {
    return new GitException(
        "git "
            + command
            + " failed: "
            + Tokens.hiddenIn(complaint, environment).replaceAll("://[^/@\\s]+@", "://"));
  }
}
