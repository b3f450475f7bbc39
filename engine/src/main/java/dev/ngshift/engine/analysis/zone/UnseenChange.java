package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.typescript.Node;

/**
 * A change, and a turn that makes it, of which Angular learns only through the zone.
 *
 * @param site the target of the assignment, or the call
 * @param isInView whether the code of a component or directive makes it
 */
public record UnseenChange(Node site, Trigger trigger, boolean isInView, Needs needs) {
  /** The mark that gets to the views which show it. */
  public enum Needs {
    /** One of the application's roots, or of a view in that tree. */
    ANY_MARK,
    /** One in the overlay that shows it, which no mark of the roots reaches. */
    OWN_TREE,
    /** One of the roots, as the view that makes it may be gone, elsewhere, or meant to stay. */
    ROOTS,
    /** One that comes before the site, which checks the views that are marked. */
    MARK_BEFORE
  }

  public boolean needsOwnTree() {
    return needs == Needs.OWN_TREE;
  }
}
