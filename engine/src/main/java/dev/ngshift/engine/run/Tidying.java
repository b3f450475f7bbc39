package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditPlan;
import dev.ngshift.engine.edit.EditSet;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What follows a recipe's fixes: the follow-ups that they asked for, and then the layout of the
 * lines that changed.
 */
final class Tidying {
  private static final int MOST_LAYOUT_ROUNDS = 3;

  private final String recipe;
  private final History history;
  private final EditRights rights;
  private final Set<Problem> problems;
  private final int firstStep;
  private final Map<FollowUp, List<ProposedFix>> followUps = new LinkedHashMap<>();

  /** For the turn of a recipe that starts now. */
  Tidying(String recipe, History history, EditRights rights, Set<Problem> problems) {
    this.recipe = recipe;
    this.history = history;
    this.rights = rights;
    this.problems = problems;
    this.firstStep = history.steps().size();
  }

  void noteApplied(ProposedFix fix) {
    fix.plan()
        .followUps()
        .forEach(
            followUp -> followUps.computeIfAbsent(followUp, key -> new ArrayList<>()).add(fix));
  }

  void run() {
    carryOut(followUps.keySet());
    Map<String, Relayout> changed = new LinkedHashMap<>();
    changesSince(firstStep)
        .forEach(
            change ->
                changed.putIfAbsent(change.path(), new Relayout(change.path(), change.before())));
    layOut(List.copyOf(changed.values()));
  }

  /** Moving code sideways can make the lines inside it too long, so this repeats. */
  void layOut(List<Relayout> files) {
    List<Relayout> due = files;
    for (int round = 0; round < MOST_LAYOUT_ROUNDS && !due.isEmpty(); round++) {
      int step = history.steps().size();
      Snapshot snapshot = history.snapshot();
      carryOut(snapshot.parser().workers().map(due, file -> file.draft(snapshot)));
      Set<String> moved = changesSince(step).map(FileChange::path).collect(Collectors.toSet());
      due = files.stream().filter(file -> moved.contains(file.path())).toList();
    }
  }

  private Stream<FileChange> changesSince(int step) {
    return history.steps().stream().skip(step).flatMap(later -> later.changes().stream());
  }

  /** Tidying is optional, so a follow-up that may not edit its file is left out. */
  private void carryOut(Collection<? extends FollowUp> due) {
    Set<FollowUp> waiting = new LinkedHashSet<>(due);
    while (!waiting.isEmpty()) {
      Snapshot snapshot = history.snapshot();
      EditSet edits = new EditSet(snapshot);
      for (FollowUp followUp : List.copyOf(waiting)) {
        EditPlan plan = Fix.of(stated -> followUp.plan(snapshot, stated)).plan(snapshot);
        if (!edits.collides(plan)) {
          waiting.remove(followUp);
          if (rights.obstacleTo(snapshot, recipe, plan).isEmpty()) {
            edits.add(plan);
            followUps
                .getOrDefault(followUp, List.of())
                .forEach(fix -> fix.paths.addAll(plan.paths()));
          }
        }
      }
      apply(edits.changes());
    }
  }

  private void apply(List<FileChange> changes) {
    if (changes.isEmpty()) {
      return;
    }
    Snapshot next = StepBuilder.after(history.snapshot(), changes);
    List<FileChange> sound = new ArrayList<>();
    for (FileChange change : changes) {
      ReparseCheck.fault(next, change)
          .ifPresentOrElse(
              fault -> problems.add(new Problem(change.path(), recipe + ": " + fault.sentence())),
              () -> sound.add(change));
    }
    if (sound.size() == changes.size()) {
      history.add(new Step(recipe, List.of(), changes), next);
    } else {
      apply(sound);
    }
  }
}
