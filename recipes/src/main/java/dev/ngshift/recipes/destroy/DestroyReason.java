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
  DESTROY_HOOK_CALLED_BY_HAND(
      "ngOnDestroy is also called by hand, which DestroyRef does not hear.",
      "Move what that caller needs into a method with a subject of its own."),
  SPEC_FAKES_DESTRUCTION(
      "A spec calls ngOnDestroy or fires the notifier, which would no longer end the subscription.",
      "Have the spec destroy the fixture or the injector instead."),
  OWNER_NOT_CREATED_BY_ANGULAR(
      "The class is created where there is no DestroyRef to inject.",
      "Let Angular create it, in specs through TestBed, then run again."),
  WORK_AFTER_NOTIFIER(
      "DestroyRef fires after ngOnDestroy, so the subscription would hear what the hook does after the notifier.",
      "Check that this work cannot make the source emit."),
  NEIGHBOUR_HOOK_EMITS(
      "DestroyRef fires after every ngOnDestroy of the view, and another one writes to this source, itself or through a subscriber.",
      "Check that the subscriber may hear that last value."),
  WORK_ON_COMPLETION(
      "The stream does work when it ends, which would come after the parent has stopped listening and after the rest of ngOnDestroy.",
      "Move that work into ngOnDestroy if its moment matters."),
  MAY_SUBSCRIBE_AFTER_DESTRUCTION(
      "The subscription can start after destruction; takeUntilDestroyed then ends it at once, and before Angular 20.1 may throw NG0911.",
      "Check that it need not run then, or drop the operator if it must."),
  FLAG_ENDS_STREAM_LATER(
      "takeWhile ends the stream at its next value, and takeUntilDestroyed at once, which also cancels a request under way.",
      "Check that nothing has to finish after destruction."),
  UNRELIABLE_DESTROY_REF(
      "takeUntilDestroyed is reported to miss destruction before Angular 16.0.2.",
      "Update to a later patch of Angular 16.");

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
