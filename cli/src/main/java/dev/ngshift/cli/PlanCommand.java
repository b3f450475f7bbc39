package dev.ngshift.cli;

import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.run.Result;
import java.util.Optional;
import java.util.concurrent.Callable;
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
  @Mixin OutputOptions output = new OutputOptions();

  PlanCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    output.validate();
    try (Analysis analysis = new Analysis(console, run)) {
      Result result = analysis.run(analysis.selection());
      analysis.tellProblems(result);
      output.write(
          console, new Report(result, false, Optional.empty(), run.asArguments(), Main.version()));
    }
    return ExitStatus.DONE;
  }
}
