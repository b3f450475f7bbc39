package dev.ngshift.cli;

import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.write.ChangeWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Writes the changes. */
@Command(name = "apply", sortOptions = false, description = "Writes the changes, all or none.")
final class ApplyCommand implements Callable<Integer> {
  private final Console console;
  @Mixin RunOptions run = new RunOptions();
  @Mixin OutputOptions output = new OutputOptions();

  ApplyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    output.validate();
    try (Analysis analysis = new Analysis(console, run)) {
      Result result = analysis.run(analysis.selection());
      analysis.tellProblems(result);
      ChangeWriter.write(result.workspace().root(), result.changes());
      output.write(
          console, new Report(result, true, Optional.empty(), run.asArguments(), Main.version()));
    }
    return ExitStatus.DONE;
  }
}
