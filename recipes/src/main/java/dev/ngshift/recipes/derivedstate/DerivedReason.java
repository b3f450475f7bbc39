package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.recipe.Reason;

/** Why a getter, a setter or a hook stays, or needs a look. */
enum DerivedReason implements Reason {
  DOES_MORE_THAN_DERIVE(
      "The code does more than calculate values, or calls code that may.",
      "Keep that part where it is, and move the calculations into computed signals by hand."),
  DEPENDS_ON_PLAIN_STATE(
      "The calculation reads state that is no signal, which a computed would not follow.",
      "Make that state a signal, then run again."),
  MEMBER_CANNOT_BE_DERIVED(
      "The member is inherited, redeclared, decorated, untyped, or derived in another place too.",
      "Give it one plain declaration with a type, and one place that calculates it."),
  DERIVED_FIELD_IS_ASSIGNED(
      "Other code assigns the member in a way that a linkedSignal or setInput cannot take over.",
      "Make that assignment a statement of its own, outside rendering."),
  SOURCE_CHANGES_IN_PLACE(
      "An object that the calculation reads may change in place, and a computed would keep its earlier result.",
      "Check that the object is replaced whenever this result must change."),
  RESULT_IS_SHARED(
      "The result was made anew more often than a computed makes it, and goes to code that may change it or notice.",
      "Check that nothing changes the result, or relies on getting a new one."),
  READERS_RUN_LESS_OFTEN(
      "An effect or an OnPush view ran whenever a signal behind the getter changed. With a computed it runs only if the result does.",
      "Check that it has nothing else to catch up on."),
  SAMPLES_OTHER_SIGNAL(
      "The calculation reads a signal whose changes did not run it, and a computed follows them.",
      "Check that the value may follow that signal too."),
  KEEPS_EARLIER_VALUE(
      "On some path the field keeps its earlier value, where a computed gives its default.",
      "Check that the default is right there, or use a linkedSignal with its previous value."),
  INPUT_MAY_BE_UNSET(
      "The code never ran for an instance whose inputs are not set, or before they are, and a computed calculates then too.",
      "Check that the calculation is right for an input without a value.");

  private final String summary;
  private final String advice;

  DerivedReason(String summary, String advice) {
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
