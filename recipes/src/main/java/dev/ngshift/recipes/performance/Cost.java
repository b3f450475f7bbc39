package dev.ngshift.recipes.performance;

import dev.ngshift.engine.recipe.Reason;

/** What makes an application slower or larger than it need be. */
enum Cost implements Reason {
  SUBSCRIPTION_OUTLIVES_COMPONENT(
      "The source never completes and outlives the component, so the subscription keeps the component alive and at work.",
      "End it with takeUntilDestroyed, unless it is meant to run on."),
  TIMER_OUTLIVES_COMPONENT(
      "The interval is never cleared.", "Clear it when the component is destroyed."),
  LISTENER_OUTLIVES_COMPONENT(
      "The listener on the window or the document is never removed.",
      "Use a host listener such as (window:resize), or remove it when the component is destroyed."),
  NESTED_SUBSCRIBE(
      "The inner subscription is not tied to the outer, so nothing cancels it, and its answers can come out of order.",
      "Flatten the two with switchMap, concatMap or exhaustMap."),
  COLD_SOURCE_PIPED_TWICE(
      "Each async pipe on this observable sends the request again.",
      "Read it once, with @if (...; as name), @let or toSignal, or share it with shareReplay."),
  WORK_IN_BINDING(
      "The binding does real work on every change detection.",
      "Keep the result in a computed, a field or a pure pipe."),
  IMPURE_PIPE(
      "The pipe runs on every change detection, for every use.",
      "Make it pure and pass it new values, or use a computed."),
  BUSY_LISTENER_IN_ZONE(
      "This event fires many times a second, and each one checks the whole application.",
      "Listen inside NgZone.runOutsideAngular, and re-enter only when something changes."),
  UNOPTIMIZED_IMAGE(
      "The image's size is known, so NgOptimizedImage can load it lazily without a layout shift.",
      "Check that it is not the largest image above the fold, which needs the priority attribute."),
  WHOLE_LIBRARY_IMPORT(
      "The import brings in a whole library that bundlers cannot trim.",
      "Import single functions or icons, or use a library of ES modules."),
  LAZY_FILE_IMPORTED_EAGERLY(
      "The import pulls a file that is meant to load lazily into the main bundle.",
      "Import what is needed from its own file, not from a barrel or the lazy module."),
  NO_PRELOADING(
      "The application has lazy routes, and each loads only when someone navigates to it.",
      "Choose a preloading strategy, such as PreloadAllModules."),
  DEFER_CANDIDATE(
      "The component is shown only on a condition, yet its heavy library loads with this template.",
      "Wrap it in @defer, and make it standalone."),
  VIRTUAL_SCROLL_CANDIDATE(
      "The loop renders a list that is long or keeps growing.",
      "Render only the visible rows, with cdk-virtual-scroll-viewport.");

  private final String summary;
  private final String advice;

  Cost(String summary, String advice) {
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
