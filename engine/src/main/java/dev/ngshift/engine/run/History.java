package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The steps of a run so far, and the snapshot that they have led to. */
final class History {
  private final Snapshot start;
  private final List<Step> steps = new ArrayList<>();
  private Snapshot snapshot;

  History(Snapshot start) {
    this.start = start;
    this.snapshot = start;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  void add(Step step, Snapshot next) {
    steps.add(step);
    snapshot.release();
    snapshot = next;
  }

  /** What all the steps come to, by path. */
  List<FileChange> changes() {
    return snapshot.changes().entrySet().stream()
        .map(
            change ->
                new FileChange(
                    change.getKey(), start.file(change.getKey()), change.getValue(), List.of()))
        .filter(
            change ->
                !change.before().map(SourceFile::text).equals(change.after().map(SourceFile::text)))
        .toList();
  }
}
