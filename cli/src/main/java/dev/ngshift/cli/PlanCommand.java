package dev.ngshift.cli;

import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.verify.Verifier;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The dry run. */
@Command(
    name = "plan",
    sortOptions = false,
    description = "Reports what would change. Writes nothing in the workspace.")
final class PlanCommand implements Callable<Integer> {
  private final Console console;
  @Mixin RunOptions run = new RunOptions();
  @Mixin VerifyOptions verify = new VerifyOptions();
  @Mixin OutputOptions output = new OutputOptions();

  PlanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    output.validate();
    Verifier.Tools tools = verify.tools(console.environment());
    try (Analysis analysis = new Analysis(console, run);
        VerifiedRun verified = new VerifiedRun(console, analysis, tools)) {
      output.spare(analysis.snapshot());
      Result result = verified.result(analysis.selection());
      List<String> arguments =
          Stream.concat(run.asArguments().stream(), verify.asArguments().stream()).toList();
      output.write(
          console,
          new Report(result, false, verified.verifier().description(), arguments, Main.version()));
    }
    return ExitStatus.DONE;
  }
}
