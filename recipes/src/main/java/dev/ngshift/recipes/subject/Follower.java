package dev.ngshift.recipes.subject;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.recipes.shared.Outdent;

/** A subscriber that goes when its stream becomes a signal. */
sealed interface Follower permits Sample, Copy {
  /** The call that subscribes, or the operator that does. */
  Call whole();

  /**
   * States the edits.
   *
   * @param signal the expression that gives the holder's signal at this place
   */
  void convert(Holder holder, String signal, Edits edits, Outdent outdent);
}
