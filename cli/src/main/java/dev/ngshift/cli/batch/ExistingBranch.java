package dev.ngshift.cli.batch;

import dev.ngshift.cli.git.Repository;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A branch under the prefix that is there before the run, here or on the remote.
 *
 * @param own the last commit that ngshift made on each of the two, the remote's first
 * @param foreign whether either has unmerged work that ngshift did not make
 * @param merged whether the base holds both
 * @param paths those that ngshift's commit changes, from the top of the repository
 */
record ExistingBranch(
    String name,
    Optional<String> local,
    Optional<String> remote,
    List<Commit> own,
    boolean foreign,
    boolean merged,
    Set<String> paths) {
  /** How far below other people's commits ngshift's own is looked for. */
  private static final int DEPTH = 50;

  /** A commit, with its parents in one string. */
  record Commit(String id, String tree, String parents, String message) {}

  /** The branches under the prefix, by name. The remote's are as they were last fetched. */
  static SortedMap<String, ExistingBranch> all(Repository repository, BatchSettings settings) {
    Map<String, String> locals = tips(repository, "refs/heads/", settings.branchPrefix());
    Map<String, String> remotes =
        tips(repository, "refs/remotes/" + settings.remote() + "/", settings.branchPrefix());
    SortedMap<String, ExistingBranch> all =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    Stream.concat(locals.keySet().stream(), remotes.keySet().stream())
        .distinct()
        .forEach(
            name ->
                all.put(
                    name,
                    read(
                        repository,
                        name,
                        Optional.ofNullable(locals.get(name)),
                        Optional.ofNullable(remotes.get(name)))));
    return all;
  }

  private static Map<String, String> tips(Repository repository, String folder, String prefix) {
    return repository
        .git("for-each-ref", "--format=%(refname) %(objectname)", folder)
        .lines()
        .filter(line -> line.startsWith(folder + prefix))
        .map(line -> line.substring(folder.length()).split(" "))
        .collect(Collectors.toMap(words -> words[0], words -> words[1]));
  }

  private static ExistingBranch read(
      Repository repository, String name, Optional<String> local, Optional<String> remote) {
    List<Commit> own = new ArrayList<>();
    boolean foreign = false;
    boolean merged = true;
    for (String tip : Stream.concat(remote.stream(), local.stream()).distinct().toList()) {
      Optional<Commit> last =
          repository
              .list(
                  "log",
                  "-z",
                  "--first-parent",
                  "--no-show-signature",
                  "--encoding=UTF-8",
                  "--max-count=" + DEPTH,
                  "--format=%H%n%T%n%P%n%B",
                  tip,
                  "--")
              .stream()
              .map(entry -> entry.split("\n", 4))
              .map(parts -> new Commit(parts[0], parts[1], parts[2], parts[3].strip()))
              .filter(
                  commit ->
                      Stamp.in(commit.message())
                          .filter(stamp -> stamp.branch().equals(name))
                          .isPresent())
              .findFirst();
      last.ifPresent(own::add);
      boolean untouched =
          last.filter(
                  commit ->
                      commit.id().equals(tip)
                          && Stamp.in(commit.message()).orElseThrow().tree().equals(commit.tree()))
              .isPresent();
      boolean inBase = repository.ask("merge-base", "--is-ancestor", tip, "HEAD").isPresent();
      foreign |= !untouched && !inBase;
      merged &= inBase;
    }
    Set<String> paths =
        own.isEmpty()
            ? Set.of()
            : Set.copyOf(
                repository.list(
                    "diff-tree", "-r", "-z", "--no-commit-id", "--name-only", own.get(0).id()));
    return new ExistingBranch(name, local, remote, own, foreign, merged, paths);
  }

  Optional<Stamp> stamp() {
    return own.stream().findFirst().flatMap(commit -> Stamp.in(commit.message()));
  }
}
