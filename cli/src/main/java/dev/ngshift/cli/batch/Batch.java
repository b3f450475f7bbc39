package dev.ngshift.cli.batch;

import dev.ngshift.cli.forge.Forge;
import dev.ngshift.cli.forge.ForgeChoice;
import dev.ngshift.cli.forge.Proposal;
import dev.ngshift.cli.forge.PullRequest;
import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.verify.TemporaryFolder;
import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    Repository real = Repository.around(root, environment, "batch");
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
    Planner.Plan plan;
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
      Planner.Reviews reviews =
          new Planner.Reviews(open.keySet(), name -> forge.flatMap(host -> host.declined(name)));
      plan =
          new Planner(repository, checkout, settings, groups, result, trees, verifier)
              .plan(reviews, signs(), tell);
    }
    List<Branch> branches = plan.branches();
    if (!reach.dryRun()) {
      publisher.updateLocal(branches);
    }
    try {
      if (push) {
        publisher.push(branches, checkout.remoteUrl());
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
              branches,
              plan.obsolete(),
              settings.maxFiles(),
              reach.dryRun(),
              verifier.description()));
    }
  }

  private boolean signs() {
    return !reach.dryRun()
        && repository.ask("config", "--type=bool", "commit.gpgSign").orElse("").equals("true");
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
