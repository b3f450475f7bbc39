package dev.ngshift.cli.report;

import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Problem;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary that fits a pull request comment: every list is cut, and so is every text in it. */
final class MarkdownReport {
  private static final int MOST_ROWS = 10;
  private static final int MOST_FINDINGS = 25;
  private static final int MOST_RECIPES = 50;

  private final Report report;
  private final Result result;
  private final Summary summary;
  private final StringBuilder out = new StringBuilder();

  MarkdownReport(Report report) {
    this.report = report;
    this.result = report.result();
    this.summary = new Summary(result);
  }

  String text() {
    if (report.drift().isPresent()) {
      out.append("## ngshift check\n\n")
          .append(DriftText.verdict(report, report.drift().get()))
          .append('\n');
      list("", result.findings(), MOST_FINDINGS, this::finding);
    } else {
      overview();
    }
    problems("### Files that could not be analysed\n\n", result.problems());
    problems("### Imports that do not resolve\n\n", result.unresolved());
    return out.toString();
  }

  private void problems(String heading, List<Problem> problems) {
    list(
        heading,
        problems,
        MOST_ROWS,
        problem -> "- " + Markdown.code(problem.file()) + ": " + Markdown.plain(problem.message()));
  }

  private void overview() {
    Summary.Counts all = summary.counts();
    out.append(
            "## ngshift "
                + (report.written() ? "apply" : "plan")
                + "\n\nAngular "
                + result.workspace().version()
                + ". ")
        .append(all.total() == 0 ? "No legacy code was found." : summary.sites())
        .append(
            " "
                + Printable.count(result.changes().size(), "file")
                + (report.written() ? " changed." : " would change."))
        .append(
            report
                .verifiedBy()
                .map(verifier -> " Verified with " + Markdown.code(verifier) + ".")
                .orElse(""))
        .append('\n');
    list(
        "| | Before | After |\n|---|--:|--:|\n",
        Standing.of(result),
        MOST_ROWS,
        it -> row(it.label(), it.before(), it.after()));
    list(
        "### Root causes\n\n| Frees | Cause | Reason | Holds |\n|--:|---|---|---|\n",
        RootCauses.of(result),
        MOST_ROWS,
        cause ->
            row(
                cause.frees(),
                Markdown.plain(cause.name()),
                Markdown.plain(cause.reason().code()),
                Markdown.plain(cause.followers())));
    list(
        "| Recipe | Already modern | Safe | Review | Manual |\n|---|--:|--:|--:|--:|\n",
        summary.recipes(),
        MOST_RECIPES,
        recipe -> {
          Summary.Counts counts = summary.counts(recipe.name());
          return row(
              Markdown.plain(recipe.name()),
              summary.modern(recipe.name()),
              counts.safe(),
              counts.review(),
              counts.manual());
        });
    list(
        "### What an upgrade unlocks\n\n",
        List.copyOf(summary.upgrades().entrySet()),
        MOST_ROWS,
        upgrade ->
            "- Angular " + upgrade.getKey() + ": " + Printable.count(upgrade.getValue(), "site"));
    list(
        "### What needs a person\n\n| Sites | Reason | Recipe | What to do |\n|--:|---|---|---|\n",
        summary.obstacles(),
        MOST_ROWS,
        obstacle ->
            row(
                obstacle.findings().size(),
                Markdown.plain(obstacle.reason().code()),
                Markdown.plain(obstacle.recipe()),
                Markdown.plain(obstacle.reason().advice())));
    if (!report.written() && !result.changes().isEmpty()) {
      out.append("\nNext: ").append(Markdown.code(NextCommand.toApply(report))).append('\n');
    }
  }

  private String finding(ReportedFinding finding) {
    String command = NextCommand.forFinding(report, finding);
    return "- "
        + Markdown.code(finding.position().toString())
        + " "
        + Markdown.code(finding.symbol())
        + " ("
        + Markdown.plain(finding.recipe())
        + ", "
        + finding.safety().label()
        + "): "
        + Markdown.plain(finding.message())
        + "\\\n  Run "
        + Markdown.code(
            command.length() > Markdown.LONGEST_TEXT
                ? "ngshift apply --recipe " + finding.recipe()
                : command);
  }

  private <T> void list(String heading, List<T> items, int most, Function<T, String> line) {
    if (items.isEmpty()) {
      return;
    }
    out.append('\n').append(heading);
    items.stream().limit(most).forEach(item -> out.append(line.apply(item)).append('\n'));
    out.append(items.size() > most ? "\nAnd " + (items.size() - most) + " more.\n" : "");
  }

  private static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }
}
