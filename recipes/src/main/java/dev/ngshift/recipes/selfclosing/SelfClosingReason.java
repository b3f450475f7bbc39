package dev.ngshift.recipes.selfclosing;

import dev.ngshift.engine.recipe.Reason;

/** Why closing a tag needs a look. */
enum SelfClosingReason implements Reason {
  BLANKS_IN_TRANSLATED_MESSAGE;

  @Override
  public String summary() {
    return "The blanks inside the element are part of a translated message, whose id changes without them.";
  }

  @Override
  public String advice() {
    return "Extract the messages again and update their translations.";
  }
}
