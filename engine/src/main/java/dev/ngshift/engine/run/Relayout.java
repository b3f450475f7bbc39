package dev.ngshift.engine.run;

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
record Relayout(String path, Optional<SourceFile> before) {

  /** Does the work that needs no model, on any thread, and leaves the rest to the result. */
  FollowUp draft(Snapshot snapshot) {
    SourceFile file = snapshot.file(path).orElse(null);
    if (file == null) {
      return (same, edits) -> {};
    }
    List<TextEdit> ofCode =
        snapshot
            .script(path)
            .map(
                script ->
                    ScriptLayout.edits(snapshot, before.map(snapshot.parser()::parse), script))
            .orElse(List.of());
    // Code may move a template sideways, so that waits for a round in which no code moves.
    Optional<TemplateLayout> templates =
        before.filter(old -> ofCode.isEmpty()).map(old -> new TemplateLayout(snapshot, old, file));
    return (same, edits) ->
        templates
            .map(TemplateLayout::edits)
            .orElse(ofCode)
            .forEach(edit -> edits.replace(file.span(edit.start(), edit.end()), edit.text()));
  }
}
