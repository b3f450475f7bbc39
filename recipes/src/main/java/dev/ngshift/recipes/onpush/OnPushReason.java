package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.recipe.Reason;

/** Why a component keeps being checked every time, or the change needs a look. */
enum OnPushReason implements Reason {
  WRITE_DOES_NOT_NOTIFY(
      true,
      "A value that the view shows is set where nothing marks the view for checking.",
      "Run signal-state, or make it a signal, show it with the async pipe or call markForCheck by hand."),
  SHOWN_OBJECT_CHANGED_IN_PLACE(
      true,
      "An object that the view shows is changed in place, where nothing marks the view for checking.",
      "Replace the object instead of changing it, or keep the value in a signal."),
  SHOWS_UNTRACKED_STATE(
      true,
      "The view shows state that changes without telling Angular, such as the time, the DOM or a service's property.",
      "Keep that value in a signal, or show it with the async pipe."),
  CHECK_HOOK_BELOW(
      true,
      "Something in the view has a hook that expects to run in every change detection.",
      "Replace the hook by an effect or by ngOnChanges."),
  DYNAMIC_CONTENT_BELOW(
      true,
      "The view holds components that are chosen at run time, and they may rely on being checked every time.",
      "Convert it by hand once all that can appear there is OnPush."),
  SPEC_RELIES_ON_EAGER_CHECK(
      true,
      "A spec changes what the view shows between two calls of detectChanges, and the second would skip an OnPush view.",
      "Use fixture.componentRef.setInput or a DOM event in the spec, then run again."),
  UNREADABLE_STRATEGY(
      true,
      "The component's metadata or strategy is not written out in its decorator.",
      "Write it out, or set the strategy by hand."),
  SHOWN_STATE_MAY_CHANGE(
      false,
      "The view shows a value that may change without telling Angular.",
      "Check the places that the finding points at."),
  SHOWN_OBJECT_NOT_FOLLOWED(
      false,
      "An object that the view shows comes from or goes to code that is not followed, such as a library's, which may change it in place.",
      "Check that the code at that place changes neither the object nor what is in it while it is shown."),
  CONTAINER_HANDED_OUT(
      false,
      "A ViewContainerRef in the view goes to other code, which may insert views that rely on being checked every time.",
      "Check that such code marks the view when it inserts one, and that what it inserts works under an OnPush parent."),
  ROUTE_MAY_BE_REUSED(
      false,
      "A subscriber to the route sets what the view shows: before the first check, and again, unnoticed, if the router keeps the component for another address.",
      "Check that nothing navigates from this route to itself with other parameters, or call markForCheck there."),
  SET_ON_FORM_CHANGES(
      false,
      "A subscriber to the view's own form sets what the view shows, which is noticed only if a listener made the change.",
      "Check that no control of the form reports a value from a timer or a request."),
  LIBRARY_DIRECTIVE_BELOW(
      false,
      "The view uses a library's component or directive, which may rely on being checked every time.",
      "Check that the library supports OnPush parents."),
  INSTANCE_HANDED_OUT(
      false,
      "The component goes to code that may set its fields directly.",
      "Check that such code sets them only before the first check, or uses setInput.");

  /** Whether it rules out a fix, rather than asking for review. */
  final boolean blocks;

  private final String summary;
  private final String advice;

  OnPushReason(boolean blocks, String summary, String advice) {
    this.blocks = blocks;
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
