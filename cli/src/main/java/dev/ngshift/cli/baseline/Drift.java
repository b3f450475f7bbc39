package dev.ngshift.cli.baseline;

import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Problem;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a run stands against a baseline, in the files and recipes that it speaks for.
 *
 * @param fresh the findings that the baseline lacks
 * @param known how many findings it accounts for
 * @param stale its entries that no finding needs any more
 * @param moved its entries whose file has been renamed
 */
public record Drift(
    List<ReportedFinding> fresh,
    int known,
    List<BaselineEntry> stale,
    List<Comparison.Move> moved) {

  /** Holds a result against a baseline, in the files that {@code looksAt} accepts. */
  public static Drift of(Result result, BaselineFile baseline, Predicate<String> looksAt) {
    // Entries of other recipes, or outside the scope, are none of this run's business.
    Set<String> recipes =
        result.recipes().stream().map(RecipeStep::name).collect(Collectors.toSet());
    Set<String> unread = result.problems().stream().map(Problem::file).collect(Collectors.toSet());
    Predicate<String> judged =
        looksAt.and(result.workspace().scope()::contains).and(file -> !unread.contains(file));
    Comparison comparison =
        Comparison.of(
            result.findings(),
            baseline.entries().stream().filter(entry -> recipes.contains(entry.recipe())).toList(),
            result.workspace()::exists);
    return new Drift(
        comparison.fresh().stream().filter(finding -> looksAt.test(finding.file())).toList(),
        result.findings().size() - comparison.fresh().size(),
        comparison.unused().stream().filter(entry -> judged.test(entry.file())).toList(),
        comparison.moved());
  }

  /** Brings the baseline up to date, after which nothing is fresh or stale. */
  public Drift recordedIn(BaselineFile baseline) {
    baseline.save(
        Stream.concat(stale.stream(), moved.stream().map(Comparison.Move::from)).toList(),
        Stream.concat(
                fresh.stream().map(BaselineEntry::of), moved.stream().map(Comparison.Move::to))
            .toList());
    return new Drift(List.of(), known + fresh.size(), List.of(), List.of());
  }

  /** Removes the stale entries from the baseline. */
  public Drift prunedFrom(BaselineFile baseline) {
    baseline.save(stale, List.of());
    return new Drift(fresh, known, List.of(), moved);
  }
}
