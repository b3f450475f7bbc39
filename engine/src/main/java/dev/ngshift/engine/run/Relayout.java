package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.edit.wrap.ScriptLayout;
import dev.ngshift.engine.edit.wrap.TemplateLayout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
import java.util.List;
import java.util.Optional;

/**
 * Lays out the lines of a file that a recipe has changed in its turn.
 *
 * @param before the file at the start of that turn; empty if the recipe has created it
 */
record Relayout(String path, Optional<SourceFile> before) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    snapshot
        .file(path)
        .ifPresent(
            file ->
                changesOf(snapshot, file)
                    .forEach(
                        edit -> edits.replace(file.span(edit.start(), edit.end()), edit.text())));
  }

  /** Code may move a template sideways, so that waits for a round in which no code moves. */
  private List<TextEdit> changesOf(Snapshot snapshot, SourceFile file) {
    List<TextEdit> ofCode =
        snapshot
            .script(path)
            .map(
                script ->
                    ScriptLayout.edits(snapshot, before.map(snapshot.parser()::parse), script))
            .orElse(List.of());
    return ofCode.isEmpty()
        ? before.map(old -> TemplateLayout.edits(snapshot, old, file)).orElse(List.of())
        : ofCode;
  }
}
