package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.recipe.Reason;

/** What any recipe that turns reads into calls may have to say. */
public enum SignalReason implements Reason {
  MESSAGE_ID_CHANGES(
      "A read stands in a translated message whose legacy id is a hash of its source, and that cannot be given its old id.",
      "Extract the messages again and move the translation to the new id, or give the message a custom id first.");

  private final String summary;
  private final String advice;

  SignalReason(String summary, String advice) {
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
