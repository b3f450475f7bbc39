package dev.ngshift.cli;

import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.write.WriteSession;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the changes. */
@Command(name = "apply", sortOptions = false, description = "Writes the changes, all or none.")
final class ApplyCommand implements Callable<Integer> {
  private final Console console;
  @Mixin RunOptions run = new RunOptions();

  @Option(
      names = {"-i", "--interactive"},
      description = "Show each fix, those for review too, and ask whether to apply it.")
  boolean interactive;

  @Mixin VerifyOptions verify = new VerifyOptions();
  @Mixin OutputOptions output = new OutputOptions();

  ApplyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    output.validate();
    Verifier.Tools tools = verify.tools(console.environment());
    List<Inputs> inputs = new ArrayList<>();
    try (WriteSession session = Writing.open(console, run.folder());
        Analysis analysis =
            new Analysis(console, run, workspace -> inputs.add(new Inputs(workspace)));
        VerifiedRun verified = new VerifiedRun(console, analysis, tools)) {
      output.spare(analysis.snapshot());
      Result result =
          verified.result(
              interactive
                  ? analysis.selection().includingReview().asking(new Reviewer(console))
                  : analysis.selection());
      if (!result.changes().isEmpty()) {
        inputs.forEach(Inputs::requireUnchanged);
      }
      session.apply(result.changes());
      try {
        output.write(
            console,
            new Report(
                result,
                true,
                verified.verifier().description(),
                run.asArguments(),
                Main.version()));
      } catch (RuntimeException e) {
        // A status other than 0 promises that nothing was written.
        if (!result.changes().isEmpty()) {
          session.undo();
        }
        throw e;
      }
    }
    return ExitStatus.DONE;
  }
}
