package dev.ngshift.cli;

import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.verify.Verifier;

/**
 * Runs the recipes of an analysis, and lets the tools that the user asked for check and format the
 * result.
 */
final class VerifiedRun implements AutoCloseable {
  private final Console console;
  private final Analysis analysis;
  private final ProgressLine progress;
  private final Verifier verifier;

  VerifiedRun(Console console, Analysis analysis, Verifier.Tools tools) {
    this.console = console;
    this.analysis = analysis;
    ProgressLine line = new ProgressLine(console);
    this.progress = line;
    this.verifier = new Verifier(analysis.snapshot(), tools, line::stage);
  }

  Verifier verifier() {
    return verifier;
  }

  /** The result of a selection, with its problems and withdrawn fixes named on standard error. */
  Result result(Selection selection) {
    Result result;
    try (progress) {
      verifier.requireSoundStart();
      result = verifier.settle(analysis.run(selection), selection, analysis::run);
    }
    analysis.tellProblems(result);
    verifier.notes(result).forEach(console::tell);
    return result;
  }

  @Override
  public void close() {
    progress.close();
    verifier.close();
  }
}
