package dev.ngshift.recipes.lazyroutes;

import dev.ngshift.engine.recipe.Reason;

/** Why a route keeps its component, or needs a look. */
enum LazyRouteReason implements Reason {
  ROUTED_COMPONENT_NOT_STANDALONE(
      "Only a standalone component can be loaded by itself.", "Run the recipe standalone first."),
  ROUTED_COMPONENT_COMPUTED(
      "The route's component is not a class that a file exports, or the route has keys that cannot be read.",
      "Name the class in the route, and write the route out."),
  ROUTED_COMPONENT_LOADED_ANYWAY(
      "The component is loaded with its routes in any case, so nothing would be gained.",
      "Give it a file of its own, which the routes' file does not import."),
  ROUTE_COMPONENT_IS_READ(
      "Code reads or replaces the component of routes, and a lazy route has none until it is shown.",
      "Have that code read the route's data instead, or look at loadComponent too."),
  PAGE_HAS_LOAD_EFFECTS(
      "A file does something when it loads, and would now load only when the route is visited.",
      "Move that statement to a file that is loaded at the start, or check that later will do."),
  CHILD_ROUTES_WOULD_INHERIT(
      "Before Angular 17, the children of a route with loadComponent inherit its parameters and data.",
      "Check that they do not mind, or upgrade Angular first."),
  PRELOADING_STRATEGY_IS_ASKED(
      "A preloading strategy would now be asked about this route, and does more than decide.",
      "Check that it copes with this route, for instance with one that has no data."),
  SPEC_NAVIGATES_IN_FAKE_TIME(
      "A spec uses these routes under fakeAsync, which cannot wait for an import.",
      "Make the spec async, and await the navigation.");

  private final String summary;
  private final String advice;

  LazyRouteReason(String summary, String advice) {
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
