package dev.ngshift.recipes.signalstate;

import dev.ngshift.engine.recipe.Reason;

/** Why a change that does not notify Angular stays as it is, or its fix needs a look. */
enum StateReason implements Reason {
  NOT_A_PLAIN_FIELD(
      "Only an undecorated instance field that is declared once, in a class that Angular creates, can become a signal.",
      "Keep the value in a signal of its own, or call markForCheck after the write."),
  HOLDS_NO_PLAIN_VALUE(
      "The field holds a function, a stream or a form, which does not belong in a signal.",
      "Assign it once, or call markForCheck after the write."),
  WRITE_CANNOT_BECOME_CALL(
      "A write has a form that set cannot take, or its value is used.",
      "Make the assignment a statement of its own, then run again."),
  WRITTEN_WHILE_TRACKING(
      "The field is written during rendering, in a computed or an effect, or after every check, where setting a signal throws or loops.",
      "Derive the value with computed, or move the write."),
  READ_BY_VIEW_AND_EFFECT(
      "One read serves both a view, which must track the signal, and an effect or a computed, which would start to.",
      "Convert it by hand, and decide whether the effect should follow the value."),
  SIGNAL_CANNOT_CARRY_CHANGE(
      "A function changes what a view shows in a way that no signal carries, and does not mark the view.",
      "Replace the object instead of changing it, or call markForCheck there."),
  NO_PLACE_FOR_MARK(
      "The function needs markForCheck, but has no place for it, or its class is also built without a view.",
      "Let Angular create the class, in specs through TestBed.createComponent, or mark the view by hand."),
  VIEW_REFRESHES_SOONER(
      "The change is made outside the zone, or shown in or below an OnPush view, which so far stayed as it was until its next check.",
      "Check that showing the change at once is wanted."),
  INSTANCE_LEAVES_THE_WORKSPACE(
      "The instance goes to code that may read or assign the field without its type.",
      "Check that the code at that place does not use the field.");

  private final String summary;
  private final String advice;

  StateReason(String summary, String advice) {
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
