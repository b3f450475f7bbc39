package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.edit.wrap.ScriptLayout;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.SourceFile;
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
        .script(path)
        .ifPresent(
            script ->
                ScriptLayout.edits(snapshot, before.map(snapshot.parser()::parse), script)
                    .forEach(
                        edit ->
                            edits.replace(
                                script.file().span(edit.start(), edit.end()), edit.text())));
  }
}
