package dev.ngshift.recipes.host;

import dev.ngshift.engine.recipe.Reason;

/** Why a host decorator stays, or needs a look. */
enum HostReason implements Reason {
  NO_DECORATOR_TO_HOLD_HOST(
      "The class has no @Component or @Directive whose metadata could hold the entry.",
      "Add @Directive() to the class, or write its metadata out as a plain object."),
  COMPUTED_HOST_NAME(
      "The decorator's arguments are not fixed in the source.",
      "Write the name and arguments as plain strings."),
  UNREADABLE_HOST_OBJECT(
      "The class's host object cannot be read, so a clash of keys cannot be ruled out.",
      "Write the host object out in the decorator."),
  SHADOWED_HOST_ENTRY(
      "The class binds the same name twice, and only the last takes effect.",
      "Delete the one that is dead, or have one handler call the other if both were meant to run."),
  HOST_TYPE_CHECK(
      "Angular would type-check this entry in the host object, and it may not pass.",
      "Make the member protected, and give a listener's parameters the types of its arguments."),
  HOST_ORDER_MATTERS(
      "Another binding of the class must stay a decorator, and moving this one alone would change their order.",
      "Deal with the finding that it points at, then run again.");

  private final String summary;
  private final String advice;

  HostReason(String summary, String advice) {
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
