package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.BreakingChange;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes an upgrade inventory, as a part of the text, Markdown and JSON reports. */
record InventoryReport(Inventory inventory) {
  private static final String ROW = "  %-5s %-44s %6s %6s %6s\n";

  private String heading(BreakingChange.Sort sort) {
    return (sort == BreakingChange.Sort.REMOVED
            ? "Removed by Angular "
            : "Defaults that change by Angular ")
        + label(inventory.target());
  }

  private static String label(AngularVersion version) {
    return version.major() + (version.minor() == 0 ? "" : "." + version.minor());
  }

  private static String place(ReportedFinding finding) {
    return finding.file() + ":" + finding.position().line();
  }

  private Optional<String> recipeOption() {
    return Optional.of(String.join(",", inventory.converters()))
        .filter(it -> !it.isEmpty())
        .map(it -> "--recipe " + it);
  }

  String text(boolean verbose) {
    StringBuilder out = new StringBuilder();
    for (BreakingChange.Sort sort : BreakingChange.Sort.values()) {
      List<Inventory.Entry> entries = inventory.entries(sort);
      out.append('\n')
          .append(heading(sort))
          .append(
              entries.isEmpty()
                  ? ": nothing that ngshift knows of is in use.\n"
                  : ":\n" + ROW.formatted("In", "What", "safe", "review", "manual"));
      for (Inventory.Entry entry : entries) {
        Summary.Counts counts = entry.counts();
        out.append(
            ROW.formatted(
                label(entry.change().version()),
                Printable.line(entry.change().api()),
                counts.safe(),
                counts.review(),
                counts.manual()));
        Stream.concat(
                Stream.of(entry.advice()),
                entry.findings().stream()
                    .limit(verbose ? Long.MAX_VALUE : 1)
                    .map(InventoryReport::place))
            .forEach(line -> out.append("        ").append(Printable.line(line)).append('\n'));
      }
    }
    recipeOption()
        .ifPresent(
            option ->
                out.append(
                    "\nThe safe ones can be converted today: apply with "
                        + Printable.line(option)
                        + "\n"));
    return out.toString();
  }

  String markdown() {
    StringBuilder out = new StringBuilder();
    for (BreakingChange.Sort sort : BreakingChange.Sort.values()) {
      List<Inventory.Entry> entries = inventory.entries(sort);
      out.append("\n### ")
          .append(heading(sort))
          .append(
              entries.isEmpty()
                  ? "\n\nNothing that ngshift knows of is in use.\n"
                  : "\n\n| In | What | Safe | Review | Manual | First at | What to do |\n|---|---|--:|--:|--:|---|---|\n");
      for (Inventory.Entry entry : entries) {
        Summary.Counts counts = entry.counts();
        out.append(
            "| %s | %s | %s | %s | %s | %s | %s |\n"
                .formatted(
                    label(entry.change().version()),
                    Markdown.plain(entry.change().api()),
                    counts.safe(),
                    counts.review(),
                    counts.manual(),
                    Markdown.plain(place(entry.findings().get(0))),
                    Markdown.plain(entry.advice())));
      }
    }
    recipeOption()
        .ifPresent(
            option ->
                out.append(
                    "\nThe safe ones can be converted today: apply with "
                        + Markdown.code(option)
                        + ".\n"));
    return out.toString();
  }

  Object json() {
    return Json.object(
        "target", inventory.target().toString(),
        "removed", json(BreakingChange.Sort.REMOVED),
        "changed", json(BreakingChange.Sort.CHANGED));
  }

  private Object json(BreakingChange.Sort sort) {
    return inventory.entries(sort).stream()
        .map(
            entry ->
                Json.object(
                    "api", entry.change().api(),
                    "version", entry.change().version().toString(),
                    "recipes", entry.recipes(),
                    "advice", entry.advice(),
                    "sites",
                        entry.findings().stream()
                            .map(
                                finding ->
                                    Json.object(
                                        "file",
                                        finding.file(),
                                        "line",
                                        finding.position().line(),
                                        "safety",
                                        finding.safety().label(),
                                        "reason",
                                        finding.reason().code()))
                            .toList()))
        .toList();
  }
}
