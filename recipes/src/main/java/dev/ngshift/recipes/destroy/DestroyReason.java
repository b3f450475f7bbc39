package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.recipe.Reason;

/** Why an operator stays, or needs a look. */
enum DestroyReason implements Reason {
  NOTIFIER_HAS_SECOND_JOB(
      "The notifier also fires, closes or is replaced while its owner lives.",
      "Give that job a subject of its own, then run again."),
  NOTIFIER_OF_ANOTHER_OBJECT(
      "The notifier belongs to another object, which may be destroyed at another time.",
      "Pass that object's DestroyRef to takeUntilDestroyed by hand."),
  NOTIFIER_ESCAPES(
      "The notifier is handed to code that might fire it.",
      "Check that it only listens, or pass asObservable()."),
  NOTIFIER_NEVER_FIRES(
      "The notifier does not always fire on destruction, so this subscription leaks.",
      "The fix ends it; check that nothing relies on it running on."),
  WORK_AFTER_NOTIFIER(
      "DestroyRef fires after ngOnDestroy, so the subscription would hear what the hook does after the notifier.",
      "Check that this work cannot make the source emit."),
  FLAG_ENDS_STREAM_LATER(
      "takeWhile ends the stream at its next value, and takeUntilDestroyed at once, which also cancels a request under way.",
      "Check that nothing has to finish after destruction.");

  private final String summary;
  private final String advice;

  DestroyReason(String summary, String advice) {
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
