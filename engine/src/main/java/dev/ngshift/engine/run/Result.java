package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.UnresolvedImports;
import dev.ngshift.engine.recipe.Readiness;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a run found and did. Nothing has been written.
 *
 * @param findings in a stable order
 * @param changes from the disk to the end of the run, by path
 */
public record Result(
    Snapshot before,
    Snapshot after,
    List<RecipeStep> recipes,
    List<ReportedFinding> findings,
    List<Step> steps,
    List<FileChange> changes,
    List<Problem> problems) {
  public Workspace workspace() {
    return before.workspace();
  }

  /** The fixes that were applied, in order. */
  public List<ProposedFix> applied() {
    return steps.stream().flatMap(step -> step.fixes().stream()).toList();
  }

  /** What recipes say of each application as a whole, as the run leaves it. */
  public List<Readiness> readiness() {
    return recipes.stream()
        .flatMap(
            step ->
                step.recipe() instanceof Readiness.Judge judge
                    ? judge.readiness(after, step.options()).stream()
                    : Stream.empty())
        .toList();
  }

  /** The imports and tsconfig bases that lead nowhere. Unlike problems, they fail no check. */
  public List<Problem> unresolved() {
    return workspace().memo().get(Result.class, () -> UnresolvedImports.of(before).notes());
  }
}
