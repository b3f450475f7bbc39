package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The summary that fits a screen: where the code stands, the root causes, counts for each recipe,
 * the commonest reasons, and the next command.
 */
final class TextReport {
  private static final int MOST_REASONS = 5;
  private static final int MOST_RECIPES = 30;
  private static final int MOST_PLACES = 3;
  private static final String STANDING = "%-26s %11s %11s\n";
  private static final String ROW = "%-26s %7s %7s %7s\n";

  private final Report report;
  private final Result result;
  private final Summary summary;
  private final boolean verbose;
  private final StringBuilder out = new StringBuilder();

  TextReport(Report report, boolean verbose) {
    this.report = report;
    this.result = report.result();
    this.summary = new Summary(result);
    this.verbose = verbose;
  }

  String text() {
    if (verbose) {
      result.findings().forEach(finding -> out.append(lines(finding, true)));
      out.append(result.findings().isEmpty() ? "" : "\n");
    }
    out.append(
        "Angular %s, %s analysed\n\n"
            .formatted(
                result.workspace().version(),
                Printable.count(result.before().scripts().size(), "TypeScript file")));
    standing();
    causes();
    recipes();

    out.append(result.findings().isEmpty() ? "" : "\n" + summary.sites() + "\n");
    reasons();
    ApplicationVerdict.of(report).forEach(it -> out.append('\n').append(it.text(verbose)));
    outcome();
    return out.toString();
  }

  /** A long table leaves out the recipes that found nothing. */
  private void recipes() {
    out.append(ROW.formatted("Recipe", "safe", "review", "manual"));
    boolean shortened = !verbose && summary.recipes().size() > MOST_RECIPES;
    int idle = 0;
    for (RecipeInfo recipe : summary.recipes()) {
      Summary.Counts counts = summary.counts(recipe.name());
      if (shortened && counts.safe() + counts.review() + counts.manual() == 0) {
        idle++;
      } else {
        out.append(
            ROW.formatted(
                Printable.line(recipe.name()), counts.safe(), counts.review(), counts.manual()));
      }
    }
    out.append(idle == 0 ? "" : Printable.count(idle, "recipe") + " found nothing.\n");
  }

  /** A finding as compilers print one, so that editors and terminals link it. */
  static String lines(ReportedFinding finding, boolean verbose) {
    int shown = verbose ? finding.blockers().size() : MOST_PLACES;
    int more = finding.blockers().size() - shown;
    return Printable.line(
            "%s: %s %s [%s] %s: %s"
                .formatted(
                    finding.position(),
                    finding.safety().label(),
                    finding.recipe(),
                    finding.reason().code(),
                    finding.symbol(),
                    finding.message()))
        + "\n"
        + finding.blockers().stream()
            .limit(shown)
            .map(blocker -> "    see " + Printable.line(blocker.toString()) + "\n")
            .collect(Collectors.joining())
        + (more > 0 ? "    and " + more + " more; --verbose lists them\n" : "");
  }

  private void standing() {
    List<Standing.Row> rows = Standing.of(result);
    if (!rows.isEmpty()) {
      out.append(STANDING.formatted("", "before", "after"));
      rows.forEach(row -> out.append(STANDING.formatted(row.label(), row.before(), row.after())));
      out.append('\n');
    }
  }

  private void causes() {
    List<RootCauses.Cause> causes =
        RootCauses.of(result).stream()
            .filter(it -> it.frees() > 1)
            .limit(verbose ? Long.MAX_VALUE : MOST_REASONS)
            .toList();
    if (!causes.isEmpty()) {
      out.append("Root causes, by the sites that each frees\n");
      causes.forEach(
          cause ->
              out.append(
                  "%6s  %s\n        %s; holds %s\n"
                      .formatted(
                          cause.frees(),
                          Printable.line(cause.name()),
                          Printable.line(cause.reason().code()),
                          Printable.line(cause.followers()))));
      out.append('\n');
    }
  }

  private void reasons() {
    List<Summary.Obstacle> obstacles = summary.obstacles();
    out.append(
        obstacles.isEmpty() ? "" : "\nCommonest reasons ('ngshift explain REASON' says more)\n");
    obstacles.stream()
        .limit(MOST_REASONS)
        .forEach(
            obstacle ->
                out.append(
                    "%6s  %s (%s)\n"
                        .formatted(
                            obstacle.findings().size(),
                            obstacle.reason().code(),
                            Printable.line(obstacle.recipe()))));
  }

  private void outcome() {
    String files = Printable.count(result.changes().size(), "file");
    out.append('\n')
        .append(
            result.changes().isEmpty()
                ? "Nothing to change."
                : report.written() ? "Changed " + files + "." : files + " would change.");
    report
        .verifiedBy()
        .ifPresent(
            verifier -> out.append(" Verified with ").append(Printable.line(verifier)).append('.'));
    out.append(
        result.problems().isEmpty()
            ? "\n"
            : " "
                + Printable.count(result.problems().size(), "problem")
                + ", named on standard error.\n");
    if (!report.written() && !result.changes().isEmpty()) {
      out.append("Next: ").append(NextCommand.toApply(report)).append('\n');
    } else if (result.findings().stream()
        .anyMatch(finding -> finding.safety() == Safety.REVIEW && !finding.isApplied())) {
      next("plan", "--include-review", "--format", "patch");
    } else if (!verbose && result.findings().stream().anyMatch(finding -> !finding.isApplied())) {
      next("plan", "--verbose");
    }
  }

  private void next(String command, String... flags) {
    out.append("Next: ").append(NextCommand.forRun(report, command, flags)).append('\n');
  }
}
