package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;

/** Reasons that the engine gives, or that any recipe may. */
@Released
public enum CommonReason implements Reason {
  PROVEN("The change keeps the build and the behaviour.", "Apply it."),
  NEEDS_NEWER_ANGULAR(
      "The modern form needs a newer Angular.", "Upgrade Angular, then run the recipe again."),
  OUTSIDE_SCOPE(
      "The fix needs an edit outside the folder or globs of this run.",
      "Run it on a folder that holds all the files, or widen --include."),
  READ_ONLY_FILE(
      "The fix needs an edit in a file that is generated, ignored, linked or outside the workspace.",
      "Change that file, or its generator, by hand."),
  UNREAD_FILE(
      "A file or template that could not be analysed is involved.",
      "Mend the file that the report names among its problems, or make the template a plain string, then run again."),
  UNRESOLVED_REFERENCE(
      "An access of unknown type might mean this member.",
      "Give the receiver a type, or run with --type-check."),
  LIBRARY_NOT_INSTALLED(
      "The answer depends on a library or module that could not be read.",
      "Install the workspace's packages, then run again."),
  LIBRARY_API(
      "A library exports this, so the change reaches code outside the workspace.",
      "For a major release, pass --option library-api=break."),
  SPY_REPLACES_FIELD(
      "A spec spies on an instance, or stubs this field, with ts-mockito, which takes a field that a function call initialises for a method.",
      "Spy on single methods there, as with spyOn, or set the field on a plain stub."),
  SPEC_LACKS_DIRECTIVES(
      "A spec renders the component without its directives, so the new form would show what the old one left out.",
      "Give the component its imports in that spec."),
  DEPENDS_ON_REVIEW(
      "The fix is right only together with one that needs review.",
      "Review both, and apply them with --include-review."),
  DEPENDS_ON_MANUAL(
      "The fix is right only together with a change that cannot be made.",
      "Deal with the finding that it points at, then run again."),
  IGNORED_CODE(
      "The fix would edit code that an ngshift-ignore comment protects.",
      "Remove the comment, or convert the code by hand."),
  FAILED_VERIFICATION(
      "Verification failed with this fix, so it was withdrawn.",
      "Convert it by hand, with the quoted error in mind."),
  CANNOT_ENCODE(
      "The fix needs a character that the file's encoding lacks.",
      "Save the file as UTF-8, then run again."),
  RECIPE_FAILED(
      "The recipe failed here, or its result did not parse.",
      "Convert it by hand, and report the code as a bug.");

  private final String summary;
  private final String advice;

  CommonReason(String summary, String advice) {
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
