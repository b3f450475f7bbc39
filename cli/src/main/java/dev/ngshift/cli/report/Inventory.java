package dev.ngshift.cli.report;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.BreakingChange;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an upgrade to a version of Angular breaks, of the code that a workspace has.
 *
 * @param entries by version, then by name
 */
public record Inventory(AngularVersion target, List<Entry> entries) {
  /** One change, with its sites, of which there is at least one. */
  record Entry(BreakingChange change, List<ReportedFinding> findings) {
    Summary.Counts counts() {
      return Summary.Counts.of(findings);
    }

    /** What the site that needs most work says. */
    String advice() {
      return findings.stream()
          .max(Comparator.comparing(ReportedFinding::safety))
          .orElseThrow()
          .message();
    }

    List<String> recipes() {
      return findings.stream().map(ReportedFinding::recipe).distinct().toList();
    }
  }

  /**
   * Tries each change's steps on the code as it is on disk, so that its counts are those of today.
   */
  public static Inventory of(Snapshot snapshot, List<RecipeStep> steps, AngularVersion target) {
    Map<BreakingChange, List<RecipeStep>> byChange = new LinkedHashMap<>();
    for (RecipeStep step : steps) {
      step.recipe()
          .breakingChange()
          .filter(change -> change.concerns(snapshot.version(), target))
          .ifPresent(
              change -> byChange.computeIfAbsent(change, key -> new ArrayList<>()).add(step));
    }
    return new Inventory(
        target,
        byChange.entrySet().stream()
            .map(
                group ->
                    new Entry(
                        group.getKey(),
                        Migration.run(snapshot, group.getValue(), Selection.of(false), name -> {})
                            .findings()))
            .filter(entry -> !entry.findings().isEmpty())
            .sorted(
                Comparator.comparing((Entry entry) -> entry.change().version())
                    .thenComparing(entry -> entry.change().api()))
            .toList());
  }

  List<Entry> entries(BreakingChange.Sort sort) {
    return entries.stream().filter(entry -> entry.change().sort() == sort).toList();
  }

  /** The recipes that have a safe fix for something that is removed. */
  List<String> converters() {
    return entries.stream()
        .flatMap(entry -> entry.findings().stream())
        .filter(finding -> finding.safety() == Safety.SAFE)
        .map(ReportedFinding::recipe)
        .distinct()
        .toList();
  }
}
