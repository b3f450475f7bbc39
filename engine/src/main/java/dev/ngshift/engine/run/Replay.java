package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditSet;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Goes over the steps of a result again, to tell what some of their fixes do without the others.
 */
public final class Replay {
  private final Result result;
  private final List<Snapshot> snapshots = new ArrayList<>();

  public Replay(Result result) {
    this.result = result;
    snapshots.add(result.before());
  }

  /** The files that a fix edits itself, without the tidying that follows it. */
  public static Set<String> ownPaths(ProposedFix fix) {
    return fix.plan().paths();
  }

  /**
   * A file after all earlier steps and just these fixes of one step; empty if it does not exist
   * then.
   */
  public Optional<SourceFile> after(int step, Collection<ProposedFix> some, String path) {
    Snapshot snapshot = before(step);
    Set<ProposedFix> wanted = new HashSet<>(some);
    EditSet edits = new EditSet(snapshot);
    // The step's own order decides the order of additions to one spot.
    result.steps().get(step).fixes().stream()
        .filter(wanted::contains)
        .forEach(fix -> edits.add(fix.plan()));
    return edits.change(path).map(FileChange::after).orElseGet(() -> snapshot.file(path));
  }

  /**
   * A version of a file from the middle of a recipe's turn, with its changed lines laid out as they
   * are at the end of one.
   *
   * @param step the step that the version belongs to
   */
  public SourceFile laidOut(int step, SourceFile version) {
    List<Step> steps = result.steps();
    String recipe = steps.get(step).recipe();
    int first = step;
    while (first > 0 && steps.get(first - 1).recipe().equals(recipe)) {
      first--;
    }
    History history = new History(before(step).with(Map.of(version.path(), Optional.of(version))));
    new Tidying(recipe, history, new EditRights(List.of()), new HashSet<>())
        .layOut(List.of(new Relayout(version.path(), before(first).file(version.path()))));
    return history.snapshot().file(version.path()).orElse(version);
  }

  private Snapshot before(int step) {
    while (snapshots.size() <= step) {
      int last = snapshots.size() - 1;
      snapshots.add(StepBuilder.after(snapshots.get(last), result.steps().get(last).changes()));
    }
    return snapshots.get(step);
  }
}
