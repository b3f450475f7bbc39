package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.recipe.Reason;

/** What keeps an application on zone.js, or why the switch needs a look. */
enum ZonelessReason implements Reason {
  NO_PLACE_TO_NOTIFY(
      "A callback may change what a view shows, and no code on its way can get hold of Angular to say so.",
      "Keep the value in a signal, or have the callback call one that marks a view. If nothing shown changes, say so with // ngshift-ignore zoneless."),
  SHOWN_IN_OVERLAY(
      "A dialog or another view with a tree of its own shows this field, and only a mark in that tree refreshes it.",
      "Make the field a signal."),
  OBJECT_LENT_TO_UNKNOWN_CODE(
      "An object that a view shows is handed to code that cannot be read, which may change it later and tell nobody.",
      "Hand over a copy, or mark the view from that code's callback. If it leaves the object alone, say so with // ngshift-ignore zoneless."),
  HOOK_POLLS_SIGNAL(
      "A hook that runs at every check reads a signal, whose change does not make that hook run.",
      "Read the signal in the template, a computed or an effect."),
  WAITS_FOR_STABLE_ZONE(
      "Without zone.js, onStable and onMicrotaskEmpty never emit.",
      "Use afterNextRender for work that runs once, and afterEveryRender for work after each check."),
  USES_ZONE(
      "This works only with zone.js.",
      "Use PendingTasks to keep the application busy, and provideBrowserGlobalErrorListeners to hear of errors."),
  LIBRARY_NEEDS_ZONE(
      "An installed library's code depends on the zone.",
      "Upgrade or replace the library. If the application does not use that part, name the package in the option accept."),
  SERVER_WOULD_NOT_WAIT(
      "The server waits for this only because the zone counts it, and would send the page without the result.",
      "Hold a task of PendingTasks while it runs, or pipe the stream through pendingUntilEvent."),
  NOT_READY_FOR_ZONELESS(
      "The application still depends on the zone.",
      "Deal with the findings that this one points at, then run again."),
  UNREADABLE_BOOTSTRAP(
      "The application's providers or its zone are set up in a way that cannot be edited.",
      "Give it provideZonelessChangeDetection by hand, then run again."),
  ZONELESS_NOT_YET_STABLE(
      "Nothing stands in the way, but before Angular 20.2 zoneless change detection is not stable.",
      "Upgrade first, or accept an API that may change."),
  RENDERED_ON_SERVER(
      "The application is also rendered on a server, which without the zone waits only for requests, the router and pending tasks.",
      "Compare the pages that it sends, and take zone.js out of the server's files."),
  SPECS_SHARE_THE_SETUP(
      "Specs use the application's own providers or polyfills, and would lose the zone with it.",
      "Give the specs zone.js and provideZoneChangeDetection of their own, and run them.");

  private final String summary;
  private final String advice;

  ZonelessReason(String summary, String advice) {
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
