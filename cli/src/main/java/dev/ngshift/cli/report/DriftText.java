package dev.ngshift.cli.report;

import dev.ngshift.cli.baseline.Drift;
import dev.ngshift.engine.run.ReportedFinding;

/** The text of {@code check}: each new finding with the command that deals with it. */
final class DriftText {
  private DriftText() {}

  static String of(Report report, Drift drift, boolean verbose) {
    StringBuilder out = new StringBuilder();
    for (ReportedFinding finding : report.result().findings()) {
      out.append(TextReport.lines(finding, verbose))
          .append("    run ")
          .append(NextCommand.forFinding(report, finding))
          .append('\n');
    }
    if (verbose) {
      drift
          .stale()
          .forEach(
              entry ->
                  out.append(
                          Printable.line(
                              entry.file() + ": stale " + entry.recipe() + " " + entry.symbol()))
                      .append('\n'));
    }
    out.append(out.isEmpty() ? "" : "\n").append(verdict(report, drift)).append('\n');
    if (!drift.stale().isEmpty()) {
      out.append("Next: ")
          .append(NextCommand.forRun(report, "check", "--prune-baseline"))
          .append('\n');
    }
    return out.toString();
  }

  /** The outcome in a line. */
  static String verdict(Report report, Drift drift) {
    int fresh = report.result().findings().size();
    int problems = report.result().problems().size();
    return (fresh == 0 ? "No new findings" : Printable.count(fresh, "new finding"))
        + (drift.known() == 0 ? "." : "; " + drift.known() + " known from the baseline.")
        + (drift.stale().isEmpty()
            ? ""
            : " The baseline has "
                + drift.stale().size()
                + (drift.stale().size() == 1 ? " stale entry." : " stale entries."))
        + (problems == 0
            ? ""
            : " The check is incomplete: " + Printable.count(problems, "problem") + ".");
  }
}
