package dev.ngshift.recipes.modifiers;

import dev.ngshift.engine.recipe.Reason;

/** Why a member that seems to deserve a modifier does not get it. */
enum ModifierReason implements Reason {
  MEMBER_MAY_FILL_A_TYPE(
      "Instances are handed to other code, or imitated by it, and a type there may count on this member being public.",
      "If nothing outside the component needs the member, make it protected by hand.");

  private final String summary;
  private final String advice;

  ModifierReason(String summary, String advice) {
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
