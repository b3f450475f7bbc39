package dev.ngshift.engine.recipe;

/** Reasons that the author of a declared recipe chooses. */
public enum DeclaredReason implements Reason {
  DECLARED_FOR_REVIEW(
      "The recipe's author asks that each change be read.",
      "Read it, and apply it with --include-review."),
  DECLARED_MANUAL("The recipe only points at this code.", "Do what the finding's message says.");

  private final String summary;
  private final String advice;

  DeclaredReason(String summary, String advice) {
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
