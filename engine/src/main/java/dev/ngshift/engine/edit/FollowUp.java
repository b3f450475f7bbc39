package dev.ngshift.engine.edit;

import dev.ngshift.engine.model.Snapshot;

/**
 * Tidying that depends on what all of a recipe's fixes leave behind, such as an import that the
 * last of them made unused. It runs once on the next snapshot. Implement it as a record, so that
 * equal ones merge.
 */
public interface FollowUp {
  /** States the edits, if any are due. */
  void plan(Snapshot snapshot, Edits edits);
}
