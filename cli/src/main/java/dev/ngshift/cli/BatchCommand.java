package dev.ngshift.cli;

import dev.ngshift.cli.batch.Batch;
import dev.ngshift.cli.forge.ForgeChoice;
import dev.ngshift.cli.forge.Tokens;
import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.workspace.WorkspaceRoot;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes a branch, and if asked a pull request, for each slice of a migration. */
@Command(
    name = "batch",
    sortOptions = false,
    description =
        "Makes a branch for each reviewable slice. Leaves the work tree, the index and the current branch alone.")
final class BatchCommand implements Callable<Integer> {
  /** The forms of the report. */
  enum Form {
    TEXT,
    JSON
  }

  private final Console console;
  @Mixin RunOptions run = new RunOptions();
  @Mixin BatchOptions slicing = new BatchOptions();

  @Option(names = "--dry-run", description = "Print the slices, and change and contact nothing.")
  boolean dryRun;

  @Option(names = "--push", description = "Push the branches, with --force-with-lease.")
  boolean push;

  @Option(
      names = "--open-prs",
      description = "Push, and open or update pull requests, with GITHUB_TOKEN or GITLAB_TOKEN.")
  boolean openPullRequests;

  @Option(
      names = "--api-url",
      paramLabel = "URL",
      description = "The API of a self-hosted forge, such as https://HOST/api/v4.")
  @Nullable String apiUrl;

  @Option(
      names = "--forge",
      paramLabel = "NAME",
      description = "github or gitlab. Default: as the addresses or the token show.")
  ForgeChoice.@Nullable Product product;

  @Option(
      names = "--repo",
      paramLabel = "OWNER/NAME",
      description = "The repository on the forge. Default: as in the remote's address.")
  @Nullable String repository;

  @Mixin VerifyOptions verify = new VerifyOptions();

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  Form form = Form.TEXT;

  BatchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    run.applyBatchSettings();
    Verifier.Tools tools = verify.tools(Tokens.removedFrom(console.environment()));
    Optional<ForgeChoice> forge =
        openPullRequests
            ? Optional.of(
                new ForgeChoice(
                    Optional.ofNullable(product),
                    Optional.ofNullable(apiUrl),
                    Optional.ofNullable(repository)))
            : Optional.empty();
    try (Batch batch =
            new Batch(
                WorkspaceRoot.of(run.folder()),
                slicing.settings(),
                new Batch.Reach(dryRun, push || openPullRequests, forge),
                console.environment(),
                console::tell);
        Analysis analysis = new Analysis(console, run);
        VerifiedRun verified = new VerifiedRun(console, analysis, tools)) {
      batch.run(
          verified.result(analysis.selection()),
          verified.verifier(),
          report -> {
            new ProgressLine(console).close();
            console.out().print(form == Form.JSON ? report.json() : report.text());
          });
    }
    return ExitStatus.DONE;
  }
}
