package dev.ngshift.recipes.unusedimports;

import dev.ngshift.engine.recipe.Reason;

/** Why an unused entry stays, or needs a look. */
enum UnusedImportReason implements Reason {
  UNUSED_MODULE_HAS_EFFECTS(
      "The template uses nothing of the module, but importing it also provides services or runs code.",
      "Check that the component and what it shows do not depend on them."),
  COMMON_MEMBERS_WOULD_BE_MOCKED(
      "A spec mocks the component with ng-mocks, which would then mock these members of CommonModule for the whole test.",
      "Import CommonModule in that spec's test module."),
  TEMPLATE_REPLACED_IN_SPEC(
      "A spec gives the component another template, which may need the entry.",
      "Have the spec set the imports that its template needs.");

  private final String summary;
  private final String advice;

  UnusedImportReason(String summary, String advice) {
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
