package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.recipe.Reason;

/** Why {@code ngClass} or {@code ngStyle} stays, or needs a look. */
enum StylingReason implements Reason {
  STYLING_NAME_SET_TWICE(
      "The class or style is also set in another place. With the directive the last change wins; among bindings the winner is fixed.",
      "Set it in one place only, then run again."),
  LIBRARY_MAY_SET_CLASS(
      "A library's directive on the element may set the same class, and a binding would always win over it.",
      "Check that the directive does not set this class."),
  STYLING_VALUE_NOT_FIXED(
      "The directive notices changes inside an object or array, and takes keys with several names or a unit. A binding does not.",
      "Check that the value is replaced rather than changed, and that each key is one plain name."),
  STYLING_VALUE_DIFFERS(
      "A binding treats this value differently from the directive.",
      "Check how the element looks with it."),
  ELEMENT_IN_DOM_SNAPSHOT(
      "A spec has recorded markup that may hold the element, whose ng-reflect attribute goes and whose attributes may change their order.",
      "Apply the fix, then record the spec's snapshots again, as with jest -u."),
  STYLING_HIDES_UNKNOWN_ELEMENT(
      "The directive is the only one on an element that is unknown here, and without it Angular would report that element (NG8001, or NG0304 in a spec).",
      "Import the element's component or a mock of it there, or add CUSTOM_ELEMENTS_SCHEMA, then run again."),
  STYLING_KEY_NOT_BINDABLE(
      "No binding takes this key.", "Give each class or style a plain key of its own."),
  STYLING_MAP_TAKEN(
      "The value needs the element's [class] or [style] binding, which is in use or goes to an input.",
      "Merge the two values by hand, or keep the directive."),
  STYLING_DIRECTIVE_REPLACED(
      "The attribute goes to another directive than Angular's, or has no effect here.",
      "Keep it, or convert it by hand.");

  private final String summary;
  private final String advice;

  StylingReason(String summary, String advice) {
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
