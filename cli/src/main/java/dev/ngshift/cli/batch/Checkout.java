package dev.ngshift.cli.batch;

import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.PathList;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The user's checkout as a batch finds it: the commit that slices start from, and what must hold
 * before they can.
 */
final class Checkout {

  private final Repository repository;
  private final BatchSettings settings;
  private final String head;
  private final Optional<String> branch;

  Checkout(Repository repository, BatchSettings settings) {
    this.repository = repository;
    this.settings = settings;
    this.head =
        repository
            .ask("rev-parse", "--verify", "--quiet", "HEAD^{commit}")
            .orElseThrow(
                () ->
                    new UsageException(
                        "batch needs a commit to start from, and the repository has none"));
    this.branch =
        repository
            .ask("symbolic-ref", "--quiet", "HEAD")
            .map(ref -> ref.replaceFirst("^refs/heads/", ""));
    String prefix = settings.branchPrefix();
    if (prefix.isEmpty()
        || prefix.startsWith("-")
        || repository.ask("check-ref-format", "refs/heads/" + prefix + "x").isEmpty()) {
      throw new UsageException(
          "--branch-prefix: '" + prefix + "' cannot start the name of a branch");
    }
    for (String above = FilePaths.folder(prefix + "x");
        !above.isEmpty();
        above = FilePaths.folder(above)) {
      if (repository.ask("show-ref", "--verify", "refs/heads/" + above).isPresent()
          || repository
              .ask("show-ref", "--verify", "refs/remotes/" + settings.remote() + "/" + above)
              .isPresent()) {
        throw new UsageException(
            "--branch-prefix: git allows no branch below '"
                + prefix
                + "' while there is one called '"
                + above
                + "'; choose another prefix");
      }
    }
    if (branch.isPresent()
        && Stamp.in(repository.git("log", "-1", "--no-show-signature", "--format=%B"))
            .filter(stamp -> stamp.branch().equals(branch.get()))
            .isPresent()) {
      throw new UsageException(
          branch.get() + " is a branch that batch made; check out the base branch first");
    }
  }

  String head() {
    return head;
  }

  /** The branch that pull requests target. */
  Optional<String> base() {
    return settings.base().or(() -> branch);
  }

  /** The branches that some work tree has checked out, which must not move under it. */
  Set<String> checkedOut() {
    String mark = "branch refs/heads/";
    return repository
        .git("worktree", "list", "--porcelain")
        .lines()
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(mark.length()))
        .collect(Collectors.toSet());
  }

  /** The remote's address as it is configured. */
  String remoteUrl() {
    return Optional.of(settings.remote())
        .filter(name -> !name.startsWith("-"))
        .flatMap(name -> repository.ask("config", "--get", "remote." + name + ".url"))
        .orElseThrow(
            () ->
                new UsageException(
                    "--remote: the repository has no remote called '" + settings.remote() + "'"));
  }

  void requireIdentity() {
    if (repository.ask("var", "GIT_AUTHOR_IDENT").isEmpty()
        || repository.ask("var", "GIT_COMMITTER_IDENT").isEmpty()) {
      throw new UsageException(
          "git does not know who commits; set user.name and user.email with git config");
    }
  }

  /**
   * Refuses unless the files to be edited are as the commit has them. They are compared as git
   * would store them, which also sees through ignored and assumed-unchanged files.
   */
  void requireCommitted(List<FileChange> changes, Trees trees) {
    Map<String, Optional<SourceFile>> asRead =
        changes.stream()
            .collect(
                Collectors.toMap(
                    change -> change.path(), FileChange::before, (first, later) -> first));
    Set<String> edited =
        asRead.keySet().stream()
            .map(path -> repository.prefix() + path)
            .collect(Collectors.toSet());
    for (String entry : repository.list("ls-tree", "-r", "-z", head)) {
      String path = entry.substring(entry.indexOf('\t') + 1);
      if (entry.startsWith("160000")
          && edited.stream().anyMatch(file -> FilePaths.isWithin(file, path))) {
        throw new UsageException(
            path
                + " is a submodule, which a branch here cannot change; leave it out with --exclude");
      }
    }
    List<String> dirty =
        Stream.concat(
                repository
                    .list("diff-tree", "-r", "-z", "--name-only", head, trees.changed(head, asRead))
                    .stream(),
                repository.list("diff-index", "--cached", "-z", "--name-only", head).stream())
            .filter(edited::contains)
            .distinct()
            .sorted()
            .toList();
    if (!dirty.isEmpty()) {
      throw new UsageException(
          "uncommitted changes in files that batch would edit: "
              + PathList.abridged(dirty)
              + "; commit or stash them");
    }
  }

  /** What may make the branches differ from what a person expects. */
  List<String> warnings(boolean pushing, TemplateFiles templates) {
    List<String> warnings = new ArrayList<>();
    List<String> dirty =
        repository
            .listInWorkspace("status", "--porcelain", "-z", "--no-renames", "--untracked-files=all")
            .stream()
            .map(entry -> entry.substring(3))
            .filter(
                path ->
                    Workspace.isScript(path)
                        || !templates
                            .partnersOf(path.substring(repository.prefix().length()))
                            .isEmpty())
            .toList();
    if (!dirty.isEmpty()) {
      warnings.add(
          "the analysis saw uncommitted changes that the branches lack: "
              + PathList.abridged(dirty));
    }
    base()
        .map(name -> settings.remote() + "/" + name)
        .filter(
            name ->
                pushing
                    && repository
                        .ask("rev-list", "--max-count=1", head, "^refs/remotes/" + name, "--")
                        .filter(commits -> !commits.isEmpty())
                        .isPresent())
        .ifPresent(
            name ->
                warnings.add(
                    "the branches start from commits that "
                        + name
                        + " lacks, and carry them along"));
    return warnings;
  }
}
