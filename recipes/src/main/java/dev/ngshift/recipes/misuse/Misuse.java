package dev.ngshift.recipes.misuse;

import dev.ngshift.engine.recipe.Reason;

/** The mistakes that the audit reports. */
enum Misuse implements Reason {
  SIGNAL_NOT_CALLED(
      "The signal itself is tested, compared or shown, not its value. As a function it is always true.",
      "Call it."),
  SIGNAL_VALUE_CHANGED_IN_PLACE(
      "The signal's value is changed in place, so nothing that reads the signal hears of it.",
      "Give the signal a changed copy, with set or update."),
  EFFECT_ONLY_COPIES_STATE(
      "The effect only derives one signal from others, which then lags behind them until the effect has run.",
      "Make that signal a computed, or a linkedSignal if it is also written elsewhere.");

  private final String summary;
  private final String advice;

  Misuse(String summary, String advice) {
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
