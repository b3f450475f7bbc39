package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The figures that several formats show. */
final class Summary {
  /** How many sites there are of each safety. */
  record Counts(long safe, long review, long manual) {
    static Counts of(List<ReportedFinding> findings) {
      long[] counts = new long[Safety.values().length];
      findings.forEach(finding -> counts[finding.safety().ordinal()]++);
      return new Counts(counts[0], counts[1], counts[2]);
    }

    long total() {
      return safe + review + manual;
    }
  }

  /** The sites of one recipe that one reason keeps from being safe. */
  record Obstacle(String recipe, Reason reason, List<ReportedFinding> findings) {}

  private final Result result;

  Summary(Result result) {
    this.result = result;
  }

  /** The recipes in the order in which they ran; the steps of one declared recipe count once. */
  List<RecipeInfo> recipes() {
    Map<String, RecipeInfo> byName = new LinkedHashMap<>();
    result.recipes().forEach(step -> byName.putIfAbsent(step.name(), step.recipe().info()));
    return List.copyOf(byName.values());
  }

  Counts counts() {
    return Counts.of(result.findings());
  }

  Counts counts(String recipe) {
    return Counts.of(
        result.findings().stream().filter(finding -> finding.recipe().equals(recipe)).toList());
  }

  /** How many places in the run's scope had the modern form before it. */
  long modern(String recipe) {
    return result.recipes().stream()
        .filter(step -> step.name().equals(recipe))
        .flatMap(step -> step.recipe().modernSites(result.before()).stream())
        .map(Located::span)
        .filter(site -> site.file().access() == Access.EDITABLE)
        .distinct()
        .count();
  }

  /** The commonest first. */
  List<Obstacle> obstacles() {
    return result.findings().stream()
        .filter(finding -> finding.safety() != Safety.SAFE)
        .collect(
            Collectors.groupingBy(
                finding -> finding.reason().code() + " " + finding.recipe(),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparingInt(findings -> -findings.size()))
        .map(findings -> new Obstacle(findings.get(0).recipe(), findings.get(0).reason(), findings))
        .toList();
  }

  /** For each newer Angular, how many sites wait for it. */
  SortedMap<AngularVersion, Long> upgrades() {
    return result.findings().stream()
        .flatMap(finding -> finding.needs().stream())
        .collect(Collectors.groupingBy(version -> version, TreeMap::new, Collectors.counting()));
  }
}
