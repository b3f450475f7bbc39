package dev.ngshift.recipes.guards;

import dev.ngshift.engine.recipe.Reason;

/** Why a guard or resolver stays a class, or needs a look. */
enum GuardReason implements Reason {
  GUARD_KEEPS_STATE(
      "The class keeps something from one navigation to the next.",
      "Move the state into a service that the guard injects, then run again."),
  GUARD_NEEDS_CLASS(
      "The code does something that only a class can.",
      "Keep the class, and call it from a function: (route, state) => inject(Guard).canActivate(route, state)."),
  GUARD_USED_AS_CLASS(
      "Other code than a route uses, injects or replaces the class.",
      "Move what that code needs into a service, then run again."),
  GUARD_INJECTOR_DIFFERS(
      "A function injects from its route's injector, which may give another instance of a dependency than the class had.",
      "Check which instance is meant; providing the dependency only in the root settles it."),
  GUARDS_READ_FROM_ROUTE(
      "Some code reads the guards of a route's configuration, and may expect classes.",
      "Make that code accept functions.");

  private final String summary;
  private final String advice;

  GuardReason(String summary, String advice) {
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
