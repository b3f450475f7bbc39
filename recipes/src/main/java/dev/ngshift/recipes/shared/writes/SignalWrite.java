package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;

/** An assignment to a field, which becomes a call of {@code set} or {@code update}. */
public sealed interface SignalWrite permits CodeWrite, TemplateWrite {
  static SignalWrite of(Snapshot snapshot, Declaration field, MemberUse write) {
    return write instanceof MemberUse.InTemplate bound
        ? new TemplateWrite(snapshot, field, bound)
        : new CodeWrite(snapshot, field, (Node) write.syntax());
  }

  /** Keeps the call that a read gains apart from a bracket that another fix closes there. */
  static void claimEnd(Edits edits, MemberUse read, Declaration field) {
    TemplateWrite.claimEnd(edits, read, field);
  }

  /** Whether a call can do just what it did. */
  boolean fits();

  void state(Edits edits);
}
