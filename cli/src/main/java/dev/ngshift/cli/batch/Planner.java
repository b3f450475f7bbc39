package dev.ngshift.cli.batch;

import dev.ngshift.cli.forge.PullRequest;
import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.verify.Fault;
import dev.ngshift.engine.verify.VerificationException;
import dev.ngshift.engine.verify.Verifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Cuts a result into branches that each pass verification, and makes their commits. No ref moves
 * here.
 */
final class Planner {
  /** The branches of a run, and the earlier ones that no slice needs any more. */
  record Plan(List<Branch> branches, List<ExistingBranch> obsolete) {}

  /**
   * What the forge knows; nothing, where no pull requests are asked for.
   *
   * @param open the branches that have an open pull request
   * @param declined gives the pull request of a branch, if that was closed without a merge
   */
  record Reviews(Set<String> open, Function<String, Optional<PullRequest>> declined) {}

  private final BatchSettings settings;
  private final Result result;
  private final Verifier verifier;
  private final UnaryOperator<String> groups;
  private final Map<String, ExistingBranch> existing;
  private final BranchNames names;
  private final Committer committer;

  /** Reads the branches that there are, so a fetch must come first. */
  Planner(
      Repository repository,
      Checkout checkout,
      BatchSettings settings,
      UnaryOperator<String> groups,
      Result result,
      Trees trees,
      Verifier verifier) {
    this.settings = settings;
    this.result = result;
    this.verifier = verifier;
    this.groups = groups;
    this.existing = ExistingBranch.all(repository, settings);
    this.names = new BranchNames(settings, repository.prefix(), existing);
    this.committer = new Committer(repository, checkout, settings, names, result, trees, verifier);
  }

  /**
   * If a branch fails by itself, the result is cut once more, with each fix resting on all earlier
   * steps.
   */
  Plan plan(Reviews reviews, boolean sign, Consumer<String> tell) {
    Plan bold = cut(false, reviews, sign);
    Optional<String> failure = firstFailure(bold);
    if (failure.isEmpty()) {
      return bold;
    }
    tell.accept(failure.get() + "; stacking the slices in the order in which the recipes ran");
    Plan cautious = cut(true, reviews, sign);
    firstFailure(cautious)
        .ifPresent(
            again -> {
              throw new VerificationException(
                  again + "; no branch was changed, and larger slices may pass");
            });
    return cautious;
  }

  private Plan cut(boolean cautious, Reviews reviews, boolean sign) {
    List<Branch> branches = named(Slicer.cut(result, settings, groups, cautious));
    for (Branch branch : branches) {
      if (branch.wasOpen()
          && branch.remoteTip().isPresent()
          && !reviews.open().contains(branch.name)) {
        branch.declined = reviews.declined().apply(branch.name);
      }
    }
    Set<String> inUse = branches.stream().map(branch -> branch.name).collect(Collectors.toSet());
    List<ExistingBranch> obsolete =
        existing.values().stream()
            .filter(branch -> names.isOfThisWorkspace(branch) && !inUse.contains(branch.name()))
            .toList();
    committer.settle(
        branches,
        obsolete.stream().map(ExistingBranch::name).filter(reviews.open()::contains).count(),
        sign);
    return new Plan(branches, obsolete);
  }

  private List<Branch> named(List<Slice> slices) {
    Map<Slice, String> assigned = names.assign(slices);
    Map<Slice, Branch> branches = new LinkedHashMap<>();
    for (Slice slice : slices) {
      String name = Objects.requireNonNull(assigned.get(slice));
      branches.put(
          slice,
          new Branch(
              slice,
              name,
              slice.parent().map(branches::get),
              Optional.ofNullable(existing.get(name))));
    }
    return List.copyOf(branches.values());
  }

  private Optional<String> firstFailure(Plan plan) {
    if (verifier.description().isEmpty()) {
      return Optional.empty();
    }
    for (Branch branch : plan.branches().stream().filter(Branch::isKept).toList()) {
      List<Fault> faults =
          verifier.faults(verifier.format(branch.slice.changesFrom(result.before())));
      if (!faults.isEmpty()) {
        return Optional.of(branch.name + " fails verification by itself: " + faults.get(0).quote());
      }
    }
    return Optional.empty();
  }
}
