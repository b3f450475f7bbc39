package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.recipe.Reason;

/** Why a subscription is still ended by hand, or its conversion needs a look. */
enum TeardownReason implements Reason {
  KEEPER_HAS_SECOND_JOB(
      "The field is also read, emptied or ended while its owner lives, or by a spec.",
      "Give that job a field of its own, then run again."),
  UNKNOWN_SUBSCRIPTION(
      "The field is given something other than a subscription that its class makes to an Observable on the spot.",
      "Move that teardown to DestroyRef.onDestroy, or subscribe in this class."),
  IRREGULAR_TEARDOWN(
      "ngOnDestroy ends the subscription under a condition, or amid other work.",
      "Unsubscribe in a statement of its own, then run again."),
  SUBSCRIBER_ACTS_ON_COMPLETION(
      "The subscriber acts on completion. Unsubscribing is silent, but takeUntilDestroyed would run that code.",
      "Move that code to tap({ complete }) before the operator, then run again."),
  SUBSCRIPTION_RUNS_ON(
      "The field can be overwritten, or the hook skipped, so that a subscription outlives its owner today.",
      "The fix ends it; check that nothing relies on it running on."),
  WORK_AFTER_UNSUBSCRIBING(
      "DestroyRef fires after ngOnDestroy, so the subscription would hear what the hook does after unsubscribing.",
      "Check that this work cannot make the source emit."),
  STREAM_MAY_LACK_PIPE(
      "A spec may stand in for the stream with an object that has subscribe and no pipe.",
      "Give the spec a real Observable.");

  private final String summary;
  private final String advice;

  TeardownReason(String summary, String advice) {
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
