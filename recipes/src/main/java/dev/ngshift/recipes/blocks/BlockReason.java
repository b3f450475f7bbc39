package dev.ngshift.recipes.blocks;

import dev.ngshift.engine.recipe.Reason;

/** Why a building block does not simply apply. */
public enum BlockReason implements Reason {
  MATCH_HAS_MORE_SYNTAX(
      "The code has type arguments or an optional link that the pattern lacks, and the replacement would lose them.",
      "Add a step whose pattern spells them, or convert it by hand."),
  MATCH_TYPE_UNKNOWN(
      "The code matches, but the type that the pattern asks about could not be told.",
      "Give the value a written type, then run again."),
  REPLACEMENT_DOES_NOT_FIT(
      "The replacement cannot stand where the code stands.", "Convert it by hand."),
  REPLACEMENT_REPEATS_EFFECT(
      "The replacement evaluates a call or an assignment more often than the code does.",
      "Check that this does no harm, and apply it with --include-review."),
  NEW_NAME_TAKEN(
      "The new name is in use already.", "Rename the other one first, or choose another name."),
  NEW_NAME_OUT_OF_SCOPE(
      "The template cannot use the component or pipe that has the new name.",
      "Import it into the component or its module, then run again."),
  NAME_IS_PRESCRIBED(
      "An interface or a base class outside the rename prescribes this name.",
      "Rename it there by hand, or leave it."),
  NAME_IS_SHARED(
      "Something that is not being renamed answers to the same text.",
      "Give each its own, then run again."),
  SPELLING_CANNOT_BE_RENAMED(
      "The name is written in a way that has no counterpart with the new one.",
      "Write it out plainly, then run again.");

  private final String summary;
  private final String advice;

  BlockReason(String summary, String advice) {
    this.summary = summary;
    this.advice = advice;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public String advice() {
    return advice;
  }
}
