package dev.ngshift.cli.batch;

import dev.ngshift.cli.forge.Forge;
import dev.ngshift.cli.forge.ForgeChoice;
import dev.ngshift.cli.forge.Proposal;
import dev.ngshift.cli.forge.PullRequest;
import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.verify.Fault;
import dev.ngshift.engine.verify.TemporaryFolder;
import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** One run of {@code batch}. Making it checks all that can be checked before the analysis. */
public final class Batch implements AutoCloseable {
  /**
   * How far a run goes.
   *
   * @param forge present if pull requests are to be opened
   */
  public record Reach(boolean dryRun, boolean push, Optional<ForgeChoice> forge) {}

  private final BatchSettings settings;
  private final Reach reach;
  private final Consumer<String> tell;
  private final Checkout checkout;
  private final Optional<Forge> forge;
  private final Repository repository;
  private final TemporaryFolder dryObjects;

  /**
   * Prepares a batch for the workspace with this root.
   *
   * @param tell is told what a person should know, a sentence at a time
   */
  public Batch(
      Path root,
      BatchSettings settings,
      Reach reach,
      Map<String, String> environment,
      Consumer<String> tell) {
    this.settings = settings;
    this.reach = reach;
    this.tell = tell;
    Repository real = Repository.around(root, environment);
    this.checkout = new Checkout(real, settings);
    String remoteUrl = reach.push() ? checkout.remoteUrl() : "";
    if (reach.forge().isPresent() && checkout.base().isEmpty()) {
      throw new UsageException(
          "--open-prs: no branch is checked out; name the branch to target with --base");
    }
    this.forge =
        reach
            .forge()
            .filter(choice -> !reach.dryRun())
            .map(choice -> choice.connect(remoteUrl, environment, tell));
    if (!reach.dryRun()) {
      checkout.requireIdentity();
    }
    String objects = real.top().resolve(real.git("rev-parse", "--git-path", "objects")).toString();
    this.dryObjects = new TemporaryFolder();
    // A dry run makes the same commits, to compare them, but keeps them out of the repository.
    this.repository =
        !reach.dryRun()
            ? real
            : real.with(
                Map.of(
                    "GIT_OBJECT_DIRECTORY",
                    dryObjects.path().toString(),
                    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
                    quoted(objects),
                    "GIT_AUTHOR_NAME",
                    "ngshift",
                    "GIT_AUTHOR_EMAIL",
                    "",
                    "GIT_COMMITTER_NAME",
                    "ngshift",
                    "GIT_COMMITTER_EMAIL",
                    ""));
  }

  /** Git splits a list of folders at the system's separator, but for what is in quotes. */
  private static String quoted(String folder) {
    return '"' + folder.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /**
   * Makes the branches of a result, and takes them as far as was asked.
   *
   * @param report is given what was done, even if a push or a pull request then fails
   */
  public void run(Result result, Verifier verifier, Consumer<BatchReport> report) {
    UnaryOperator<String> groups = Groups.of(settings.by(), result.workspace(), repository);
    Publisher publisher = new Publisher(repository, settings);
    boolean push = reach.push() && !reach.dryRun();
    List<Branch> branches;
    List<ExistingBranch> obsolete;
    Map<String, PullRequest> open;
    try (Trees trees = new Trees(repository)) {
      checkout.requireCommitted(
          result.steps().stream().flatMap(step -> step.changes().stream()).toList(), trees);
      checkout.warnings(push, TemplateFiles.of(result.before())).forEach(tell);
      open =
          forge.stream()
              .flatMap(host -> host.open().stream())
              .collect(
                  Collectors.toMap(
                      PullRequest::branch, request -> request, (first, later) -> first));
      if (push) {
        publisher.fetch();
      }
      Map<String, ExistingBranch> existing = ExistingBranch.all(repository, settings);
      BranchNames names = new BranchNames(settings, repository.prefix(), existing);
      Committer committer =
          new Committer(repository, checkout, settings, names, result, trees, verifier);
      boolean sign =
          !reach.dryRun()
              && repository
                  .ask("config", "--type=bool", "commit.gpgSign")
                  .orElse("")
                  .equals("true");
      for (boolean cautious = false; ; cautious = true) {
        branches = branches(Slicer.cut(result, settings, groups, cautious), names, existing);
        for (Branch branch : branches) {
          if (branch.wasOpen()
              && branch.remoteTip().isPresent()
              && !open.containsKey(branch.name)) {
            branch.declined = forge.flatMap(host -> host.declined(branch.name));
          }
        }
        Set<String> inUse =
            branches.stream().map(branch -> branch.name).collect(Collectors.toSet());
        obsolete =
            existing.values().stream()
                .filter(branch -> names.isOfThisWorkspace(branch) && !inUse.contains(branch.name()))
                .toList();
        committer.settle(
            branches,
            obsolete.stream().map(ExistingBranch::name).filter(open::containsKey).count(),
            sign);
        Optional<String> failure = firstFailure(branches, result, verifier);
        if (failure.isEmpty()) {
          break;
        }
        if (cautious) {
          throw new BatchException(
              failure.get() + "; no branch was changed, and larger slices may pass");
        }
        tell.accept(failure.get() + "; stacking the slices in the order in which the recipes ran");
      }
    }
    if (!reach.dryRun()) {
      publisher.updateLocal(branches);
    }
    try {
      if (push) {
        publisher.push(branches);
      }
      if (forge.isPresent()) {
        publisher.propose(
            branches,
            forge.get(),
            open,
            branch -> proposal(branch, result, verifier.description(), forge.get()));
      }
    } finally {
      report.accept(
          new BatchReport(
              branches, obsolete, settings.maxFiles(), reach.dryRun(), verifier.description()));
    }
  }

  private static List<Branch> branches(
      List<Slice> slices, BranchNames names, Map<String, ExistingBranch> existing) {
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

  private static Optional<String> firstFailure(
      List<Branch> branches, Result result, Verifier verifier) {
    for (Branch branch : verifier.description().isPresent() ? branches : List.<Branch>of()) {
      List<Fault> faults =
          branch.isKept()
              ? verifier.faults(verifier.format(branch.slice.changesFrom(result.before())))
              : List.of();
      if (!faults.isEmpty()) {
        return Optional.of(branch.name + " fails verification by itself: " + faults.get(0).quote());
      }
    }
    return Optional.empty();
  }

  private Proposal proposal(Branch branch, Result result, Optional<String> verifiedBy, Forge host) {
    Description description = new Description(branch, result, settings);
    return new Proposal(
        branch.name,
        branch.parent.map(parent -> parent.name).or(checkout::base).orElseThrow(),
        description.title(),
        description.body(verifiedBy, host.longestBody()),
        settings.draft(),
        settings.labels(),
        settings.reviewers());
  }

  @Override
  public void close() {
    dryObjects.close();
  }
}
