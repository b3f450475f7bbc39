package dev.ngshift.cli.batch;

import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.verify.Verifier;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Decides which slices get a branch in this run, and makes their commits. No ref moves here. */
final class Committer {
  private final Repository repository;
  private final Checkout checkout;
  private final BatchSettings settings;
  private final BranchNames names;
  private final Result result;
  private final Trees trees;
  private final Verifier verifier;

  Committer(
      Repository repository,
      Checkout checkout,
      BatchSettings settings,
      BranchNames names,
      Result result,
      Trees trees,
      Verifier verifier) {
    this.repository = repository;
    this.checkout = checkout;
    this.settings = settings;
    this.names = names;
    this.result = result;
    this.trees = trees;
    this.verifier = verifier;
  }

  /**
   * Gives each branch its state, and its commit if it has one.
   *
   * @param openElsewhere how many open pull requests belong to none of the branches
   * @param sign whether new commits are signed
   */
  void settle(List<Branch> branches, long openElsewhere, boolean sign) {
    Set<String> checkedOut = checkout.checkedOut();
    long open =
        openElsewhere
            + branches.stream()
                .filter(branch -> branch.wasOpen() && branch.declined.isEmpty())
                .count();
    for (Branch branch : branches) {
      Optional<String> parent =
          branch.parent.isPresent() ? branch.parent.get().commit : Optional.of(checkout.head());
      if (branch.existing.filter(ExistingBranch::foreign).isPresent()) {
        leaveAlone(branch, parent, "somebody else committed to it");
      } else if (checkedOut.contains(branch.name)) {
        leaveAlone(branch, parent, "it is checked out");
      } else if (parent.isEmpty()) {
        branch.hold(Branch.State.WAITING, "for " + branch.parent.orElseThrow().name);
      } else if (!branch.wasOpen() && open >= settings.limit()) {
        branch.hold(Branch.State.WAITING, "--limit " + settings.limit() + " is reached");
      } else {
        open += branch.wasOpen() ? 0 : 1;
        commit(branch, parent.get(), sign);
      }
    }
  }

  /** Others can still be stacked on ngshift's commit in it, as long as that is up to date. */
  private void leaveAlone(Branch branch, Optional<String> parent, String cause) {
    branch.hold(Branch.State.LEFT_ALONE, cause);
    branch.commit =
        parent
            .flatMap(id -> same(branch, id, tree(branch, id)).findFirst())
            .map(ExistingBranch.Commit::id);
  }

  private void commit(Branch branch, String parent, boolean sign) {
    String tree = tree(branch, parent);
    String message =
        new Description(branch, result, settings)
            .message(names.stamp(branch.slice, branch.name, tree));
    Optional<String> kept =
        same(branch, parent, tree)
            .filter(commit -> commit.message().equals(message.strip()))
            .map(ExistingBranch.Commit::id)
            .findFirst();
    branch.commit =
        kept.or(
            () ->
                Optional.of(
                    repository.feed(
                        message,
                        "-c",
                        "i18n.commitEncoding=UTF-8",
                        "commit-tree",
                        sign ? "-S" : "--no-gpg-sign",
                        "-p",
                        parent,
                        tree)));
    branch.state =
        kept.isPresent()
            ? Branch.State.UNCHANGED
            : branch.wasOpen() ? Branch.State.UPDATED : Branch.State.CREATED;
  }

  private static Stream<ExistingBranch.Commit> same(Branch branch, String parent, String tree) {
    return branch.existing.stream()
        .flatMap(existing -> existing.own().stream())
        .filter(commit -> commit.tree().equals(tree) && commit.parents().equals(parent));
  }

  private String tree(Branch branch, String parent) {
    Map<String, Optional<SourceFile>> contents = new TreeMap<>();
    // The formatter may turn a file back into what it was, and it is then no change.
    branch.slice.paths().forEach(path -> contents.put(path, result.before().file(path)));
    verifier
        .format(branch.slice.changesFrom(result.before()))
        .forEach(change -> contents.replace(change.path(), change.after()));
    return trees.changed(parent, contents);
  }
}
