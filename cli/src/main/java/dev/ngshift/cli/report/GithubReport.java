package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.Problem;

/** Workflow commands, which GitHub Actions shows as annotations on the code. */
final class GithubReport {
  private GithubReport() {}

  static String of(Report report) {
    String prefix = report.repositoryPrefix();
    StringBuilder out = new StringBuilder();
    for (Problem problem : report.result().problems()) {
      out.append(
          "::error file=%s,title=ngshift::%s\n"
              .formatted(property(prefix + problem.file()), data(problem.message())));
    }
    for (ReportedFinding finding : report.open()) {
      Position start = finding.position();
      Position end = finding.end();
      String level =
          report.drift().isPresent()
              ? "error"
              : finding.safety() == Safety.SAFE ? "notice" : "warning";
      // The runner takes columns only for an annotation on one line.
      String columns =
          start.line() == end.line() ? ",col=" + start.column() + ",endColumn=" + end.column() : "";
      out.append(
              "::"
                  + level
                  + " file="
                  + property(prefix + start.file())
                  + ",line="
                  + start.line()
                  + ",endLine="
                  + end.line()
                  + columns)
          .append(
              ",title="
                  + property("ngshift " + finding.recipe() + " (" + finding.safety().label() + ")"))
          .append(
              "::"
                  + data(
                      finding.symbol()
                          + ": "
                          + finding.message()
                          + "\nRun: "
                          + NextCommand.forFinding(report, finding)))
          .append('\n');
    }
    report.drift().ifPresent(drift -> out.append(DriftText.verdict(report, drift)).append('\n'));
    return out.toString();
  }

  private static String data(String text) {
    return text.replace("%", "%25")
        .replace("\r", "%0D")
        .replace("\n", "%0A")
        .replaceAll("\\p{Cc}", " ");
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
