package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.edit.Edits;

/** An assignment to a field, which becomes a call of {@code set} or {@code update}. */
sealed interface SignalWrite permits CodeWrite, TemplateWrite {
  /** Whether a call can do just what it did. */
  boolean fits();

  void state(Edits edits);
}
