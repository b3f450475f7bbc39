package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.recipe.Reason;

/** What keeps someone from using a page, with the WCAG criterion that it fails. */
enum Barrier implements Reason {
  IMAGE_WITHOUT_ALT(
      "1.1.1",
      "The image has no text alternative.",
      "Give it an alt that says what it shows, or alt=\"\" if it is decoration."),
  CONTROL_WITHOUT_NAME(
      "4.1.2",
      "The button or link has no text and no other name, so a screen reader cannot say what it does.",
      "Add visible text or an aria-label."),
  FIELD_WITHOUT_LABEL(
      "1.3.1 and 4.1.2",
      "The form control has no label.",
      "Tie a label to it with for and id, wrap it in one, or add an aria-label."),
  DECORATIVE_ICON_EXPOSED(
      "1.1.1",
      "A screen reader may read this icon font's character out beside the text that it decorates.",
      "Hide it with aria-hidden=\"true\"."),
  ERROR_NOT_ANNOUNCED(
      "3.3.1 and 4.1.3",
      "The error message is not tied to its control and is no live region, so a screen reader does not say it.",
      "Give it role=\"alert\", and point the control at it with aria-describedby."),
  INVALID_STATE_NOT_EXPOSED(
      "3.3.1",
      "The control has an error message, but does not say when it is invalid.",
      "Bind aria-invalid to the message's condition."),
  CLICK_WITHOUT_KEYBOARD(
      "2.1.1 and 4.1.2",
      "The element reacts to clicks, but lacks a role, focus or key handling.",
      "Make it a button or a link, or give it all three."),
  NESTED_CLICK_TARGET(
      "4.1.2",
      "A control lies inside a button or link, where assistive technology cannot reach it.",
      "Put the two side by side."),
  POSITIVE_TABINDEX(
      "2.4.3",
      "A positive tabindex takes the element out of the reading order.",
      "Use tabindex=\"0\", and order the markup as it should be visited."),
  FOCUSABLE_BUT_HIDDEN(
      "4.1.2",
      "The element takes focus, but aria-hidden keeps screen readers from saying what it is.",
      "Use inert, add tabindex=\"-1\", or remove aria-hidden."),
  UNKNOWN_ROLE(
      "4.1.2", "The role is not one that authors can use.", "Use a role of WAI-ARIA, or none."),
  UNKNOWN_ARIA_ATTRIBUTE(
      "4.1.2", "WAI-ARIA has no such attribute.", "Correct its name, or remove it."),
  BAD_ARIA_VALUE("4.1.2", "The attribute does not take this value.", "Use a value that it takes."),
  MISSING_ARIA_STATE(
      "4.1.2",
      "The role needs a state that the element does not have.",
      "Bind that attribute, or use the native element."),
  REDUNDANT_ROLE("4.1.2", "The element has this role by itself.", "Remove the attribute."),
  NATIVE_ELEMENT_WOULD_DO(
      "1.3.1 and 4.1.2",
      "A native element has this role, with better support.",
      "Use that element."),
  ARIA_BOUND_AS_PROPERTY(
      "4.1.2",
      "Before Angular 20.2 this binds a property that does not exist, so the attribute is never set.",
      "Bind it with the attr. prefix."),
  DIALOG_WITHOUT_NAME(
      "4.1.2",
      "The dialog has no name.",
      "Point aria-labelledby at its heading, or in a Material dialog mark the heading with mat-dialog-title."),
  DIALOG_WITHOUT_FOCUS_TRAP(
      "2.4.3",
      "Nothing keeps the focus inside the dialog.",
      "Use the dialog element with showModal(), or cdkTrapFocus."),
  FOCUS_MONITOR_NOT_STOPPED(
      "2.4.7",
      "The class monitors an element's focus and never stops.",
      "Call stopMonitoring in ngOnDestroy."),
  ROUTE_WITHOUT_TITLE(
      "2.4.2",
      "The route has no title, so the page keeps that of the one before.",
      "Give the route a title."),
  HAND_MADE_WIDGET(
      "2.1.1 and 4.1.2",
      "The widget's keyboard and focus handling is left to this code.",
      "Build it on the directives of @angular/aria, from Angular 21.");

  private final String summary;
  private final String advice;

  Barrier(String criterion, String summary, String advice) {
    this.summary = summary;
    this.advice = advice + " (WCAG 2.2, " + criterion + ")";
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
