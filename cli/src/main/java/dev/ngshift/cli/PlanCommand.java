package dev.ngshift.cli;

import dev.ngshift.cli.report.Inventory;
import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.UsageException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The dry run. */
@Command(
    name = "plan",
    sortOptions = false,
    description = "Reports what would change. Writes nothing in the workspace.")
final class PlanCommand implements Callable<Integer> {
  private final Console console;
  @Mixin RunOptions run = new RunOptions();

  @Option(
      names = "--target-angular",
      paramLabel = "X[.Y]",
      description =
          "Adds an upgrade inventory: what that version removes or changes, of what the workspace uses.")
  @Nullable String targetAngular;

  @Mixin VerifyOptions verify = new VerifyOptions();
  @Mixin OutputOptions output = new OutputOptions();

  PlanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    output.validate();
    Optional<AngularVersion> target = Optional.ofNullable(targetAngular).map(PlanCommand::version);
    Verifier.Tools tools = verify.tools(console.environment());
    try (Analysis analysis = new Analysis(console, run);
        VerifiedRun verified = new VerifiedRun(console, analysis, tools)) {
      output.spare(analysis.snapshot());
      Optional<Inventory> inventory =
          target.map(version -> inventory(analysis.snapshot(), version));
      Result result = verified.result(analysis.selection());
      List<String> arguments =
          Stream.concat(run.asArguments().stream(), verify.asArguments().stream()).toList();
      output.write(
          console,
          new Report(
              result,
              false,
              verified.verifier().description(),
              arguments,
              Main.version(),
              Optional.empty(),
              inventory));
    }
    return ExitStatus.DONE;
  }

  private static AngularVersion version(String text) {
    return AngularVersion.parse(text)
        .orElseThrow(
            () ->
                new UsageException("--target-angular: '" + text + "' is not a version such as 22"));
  }

  private Inventory inventory(Snapshot snapshot, AngularVersion target) {
    if (target.major() < snapshot.version().major()) {
      throw new UsageException(
          "--target-angular: the workspace has Angular " + snapshot.version() + " already");
    }
    return Inventory.of(
        snapshot, run.recipes.sources.catalog(run.configuration()).breakingSteps(), target);
  }
}
