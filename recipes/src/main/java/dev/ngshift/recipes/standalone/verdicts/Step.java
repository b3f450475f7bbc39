package dev.ngshift.recipes.standalone.verdicts;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import java.util.function.Consumer;

/**
 * The steps of the recipe. Fixes of two steps never share a pass, so each step sees what the
 * earlier ones could do.
 */
public enum Step {
  DECLARATIONS,
  PRUNING,
  LAZY_MODULES,
  BOOTSTRAP,
  LEFTOVERS;

  public Fix fix(Consumer<Edits> script) {
    return Fix.of(edits -> script.accept(edits.claim(Step.class, this)));
  }
}
