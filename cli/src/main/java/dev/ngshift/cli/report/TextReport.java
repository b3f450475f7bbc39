package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The summary that fits a screen: counts for each recipe, the commonest reasons, and the next
 * command.
 */
final class TextReport {
  private static final int MOST_REASONS = 5;
  private static final String ROW = "%-26s %7s %7s %7s\n";

  private final Report report;
  private final Result result;
  private final boolean verbose;
  private final StringBuilder out = new StringBuilder();

  TextReport(Report report, boolean verbose) {
    this.report = report;
    this.result = report.result();
    this.verbose = verbose;
  }

  String text() {
    if (verbose) {
      result.findings().forEach(this::finding);
      out.append(result.findings().isEmpty() ? "" : "\n");
    }
    out.append(
        "Angular %s, %s analysed\n\n"
            .formatted(
                result.workspace().version(),
                Printable.count(result.before().scripts().size(), "TypeScript file")));
    out.append(ROW.formatted("Recipe", "safe", "review", "manual"));
    result.recipes().stream()
        .map(RecipeStep::name)
        .distinct()
        .forEach(
            name ->
                out.append(
                    ROW.formatted(
                        Printable.line(name),
                        count(name, Safety.SAFE),
                        count(name, Safety.REVIEW),
                        count(name, Safety.MANUAL))));
    reasons();
    outcome();
    return out.toString();
  }

  private void finding(ReportedFinding finding) {
    out.append(
            Printable.line(
                "%s: %s %s [%s] %s: %s"
                    .formatted(
                        finding.position(),
                        finding.safety().label(),
                        finding.recipe(),
                        finding.reason().code(),
                        finding.symbol(),
                        finding.message())))
        .append('\n');
    finding
        .blockers()
        .forEach(
            blocker ->
                out.append("    see ").append(Printable.line(blocker.toString())).append('\n'));
  }

  private long count(String recipe, Safety safety) {
    return result.findings().stream()
        .filter(finding -> finding.recipe().equals(recipe) && finding.safety() == safety)
        .count();
  }

  private void reasons() {
    Map<String, List<ReportedFinding>> byReason =
        result.findings().stream()
            .filter(finding -> finding.safety() != Safety.SAFE)
            .collect(
                Collectors.groupingBy(
                    finding -> finding.reason().code() + " (" + finding.recipe() + ")",
                    TreeMap::new,
                    Collectors.toList()));
    out.append(
        byReason.isEmpty() ? "" : "\nCommonest reasons ('ngshift explain REASON' says more)\n");
    byReason.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .limit(MOST_REASONS)
        .forEach(
            entry ->
                out.append(
                    "%6d  %s\n"
                        .formatted(entry.getValue().size(), Printable.line(entry.getKey()))));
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
      next("apply");
    } else if (result.findings().stream()
        .anyMatch(finding -> finding.safety() == Safety.REVIEW && !finding.isApplied())) {
      next("plan", "--include-review", "--format", "patch");
    } else if (!verbose && result.findings().stream().anyMatch(finding -> !finding.isApplied())) {
      next("plan", "--verbose");
    }
  }

  private void next(String command, String... flags) {
    List<String> words = new ArrayList<>(List.of("ngshift", command));
    words.addAll(report.arguments());
    Stream.of(flags).filter(flag -> !report.arguments().contains(flag)).forEach(words::add);
    out.append("Next: ").append(Printable.line(Printable.command(words))).append('\n');
  }
}
