package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.recipe.Reason;

/** Why a form stays untyped, or needs a look. */
enum FormReason implements Reason {
  FORM_SHAPE_NOT_FIXED(
      "Which controls the form has is decided at run time.",
      "Give it a type by hand: optional keys for controls that come and go, or a FormRecord."),
  FORM_COMES_FROM_ELSEWHERE(
      "The type stands for a form that other code makes, so its shape is not known here.",
      "Write the type of the forms that arrive here, or AbstractControl if any will do."),
  FORM_BUILDER_HAS_OTHER_USES(
      "The builder also makes a form that stays untyped, or is handed on.",
      "Convert that form first, or inject FormBuilder beside it for the others."),
  FORM_BUILDER_IS_REPLACED(
      "A provider replaces UntypedFormBuilder or FormBuilder, which are two tokens.",
      "Have the provider replace the token that the class now asks for."),
  FORM_USE_NOT_PROVED(
      "A use of the form is not shown to compile once the form has a type. Its behaviour stays the same.",
      "Apply it with --verify, which keeps the fixes that compile.");

  private final String summary;
  private final String advice;

  FormReason(String summary, String advice) {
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
