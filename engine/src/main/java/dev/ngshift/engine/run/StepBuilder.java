package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditSet;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.TemplateSyntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** Chooses the fixes of a search that can be applied together, and applies them. */
final class StepBuilder {
  /** The chosen fixes, what they do, and the snapshot after them. */
  record Built(List<Candidate> chosen, List<FileChange> changes, Snapshot next) {}

  private final Snapshot snapshot;
  private final Search search;
  private final Selection selection;
  private final Map<FindingId, Boolean> answers;

  StepBuilder(
      Snapshot snapshot, Search search, Selection selection, Map<FindingId, Boolean> answers) {
    this.snapshot = snapshot;
    this.search = search;
    this.selection = selection;
    this.answers = answers;
  }

  /**
   * Empty if there is nothing left to apply. A fix that spoils a file is blocked, and the rest goes
   * on.
   */
  Optional<Built> build() {
    while (true) {
      EditSet edits = new EditSet(snapshot);
      List<Candidate> chosen = choose(edits);
      Map<String, Selection.Withdrawal> faults = new ConcurrentSkipListMap<>();
      List<FileChange> changes = changes(edits, faults);
      if (faults.isEmpty()) {
        if (changes.isEmpty()) {
          search.settle();
          return Optional.empty();
        }
        Snapshot next = after(snapshot, changes);
        TemplateSyntax syntax = TemplateSyntax.of(next.version());
        next.preload(
            edits.paths().stream().filter(path -> path.endsWith(".html")).toList(),
            file -> Document.parse(file, syntax).views());
        changes.forEach(
            change ->
                ReparseCheck.fault(next, change)
                    .ifPresent(fault -> faults.put(change.path(), fault)));
        if (faults.isEmpty()) {
          return Optional.of(new Built(chosen, changes, next));
        }
      }
      faults.forEach(
          (path, fault) ->
              blame(
                  chosen.stream()
                      .filter(candidate -> candidate.proposal().paths().contains(path))
                      .toList(),
                  path,
                  fault));
      search.settle();
    }
  }

  static Snapshot after(Snapshot snapshot, List<FileChange> changes) {
    return snapshot.with(
        changes.stream()
            .collect(
                Collectors.toMap(
                    FileChange::path, FileChange::after, (first, second) -> second, TreeMap::new)));
  }

  private List<FileChange> changes(EditSet edits, Map<String, Selection.Withdrawal> faults) {
    return snapshot
        .parser()
        .workers()
        .map(
            List.copyOf(edits.paths()),
            path -> {
              try {
                return edits.change(path);
              } catch (RuntimeException e) {
                faults.put(
                    path,
                    new Selection.Withdrawal(CommonReason.RECIPE_FAILED, Finding.describe(e)));
                return Optional.<FileChange>empty();
              }
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private List<Candidate> choose(EditSet edits) {
    Set<Candidate> taken = new LinkedHashSet<>();
    for (Candidate candidate : search.candidates()) {
      if (!selection.wants(candidate.safety())
          || candidate.findings.isEmpty()
          || taken.contains(candidate)) {
        continue;
      }
      List<Candidate> group = candidate.closure(taken);
      if (collidesWithin(group)) {
        candidate.block(
            CommonReason.RECIPE_FAILED, "The fixes that this one requires overlap.", List.of());
      } else if (group.stream().noneMatch(member -> edits.collides(member.proposal().plan()))
          && isAccepted(group)) {
        group.forEach(member -> edits.add(member.proposal().plan()));
        taken.addAll(group);
      }
    }
    return List.copyOf(taken);
  }

  private boolean collidesWithin(List<Candidate> group) {
    EditSet together = new EditSet(snapshot);
    for (Candidate member : group.size() > 1 ? group : List.<Candidate>of()) {
      if (together.collides(member.proposal().plan())) {
        return true;
      }
      together.add(member.proposal().plan());
    }
    return false;
  }

  /** Asks about required fixes first, so that nobody is asked about a fix that is already lost. */
  private boolean isAccepted(List<Candidate> group) {
    List<Candidate> named =
        new ArrayList<>(group.stream().filter(member -> !member.findings.isEmpty()).toList());
    Collections.reverse(named);
    return named.stream()
            .allMatch(member -> answers.getOrDefault(member.findings.get(0).id(), true))
        && named.stream()
            .allMatch(
                member ->
                    answers.computeIfAbsent(
                        member.findings.get(0).id(),
                        id -> selection.accepts().test(member.proposal())));
  }

  /**
   * Blocks each fix that spoils the file by itself; if none does, the last, and the rest is tried
   * again.
   */
  private void blame(List<Candidate> suspects, String path, Selection.Withdrawal fault) {
    List<Candidate> guilty =
        suspects.size() == 1
            ? suspects
            : suspects.stream().filter(suspect -> spoilsAlone(suspect, path)).toList();
    (guilty.isEmpty() ? List.of(suspects.get(suspects.size() - 1)) : guilty)
        .forEach(candidate -> candidate.block(fault.reason(), fault.sentence(), List.of()));
  }

  private boolean spoilsAlone(Candidate candidate, String path) {
    EditSet alone = new EditSet(snapshot);
    candidate.closure(Set.of()).forEach(member -> alone.add(member.proposal().plan()));
    try {
      return alone
          .change(path)
          .flatMap(change -> ReparseCheck.fault(after(snapshot, List.of(change)), change))
          .isPresent();
    } catch (RuntimeException e) {
      return true;
    }
  }
}
