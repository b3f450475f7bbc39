package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** Their sites change neither how the application works nor how it is built. */
  private static final Set<String> COSMETIC =
      Set.of(
          "self-closing-tags",
          "unused-imports",
          "member-modifiers",
          "rxjs-operator-imports",
          "redundant-metadata");

  /** What a site counts as, so that the easy ones do not flatter the rest. */
  enum Weight {
    APPLICATION,
    COSMETIC,
    TESTS
  }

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

  Counts counts(Weight weight) {
    return Counts.of(
        result.findings().stream().filter(finding -> weightOf(finding) == weight).toList());
  }

  private Weight weightOf(ReportedFinding finding) {
    return COSMETIC.contains(finding.recipe())
        ? Weight.COSMETIC
        : result.before().file(finding.file()).filter(SourceFile::isTest).isPresent()
            ? Weight.TESTS
            : Weight.APPLICATION;
  }

  /** The sites in one sentence, with those that are cosmetic or in tests apart. */
  String sites() {
    Counts main = counts(Weight.APPLICATION);
    long cosmetic = counts(Weight.COSMETIC).total();
    long tests = counts(Weight.TESTS).total();
    List<String> apart = new ArrayList<>();
    if (cosmetic > 0) {
      apart.add(cosmetic + " cosmetic");
    }
    if (tests > 0) {
      apart.add(tests + " in specs and test doubles");
    }
    return Printable.count(main.total(), "site")
        + ": "
        + main.safe()
        + " safe, "
        + main.review()
        + " for review, "
        + main.manual()
        + " manual."
        + (apart.isEmpty() ? "" : " Apart from these, " + String.join(" and ", apart) + ".");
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
