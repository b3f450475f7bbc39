package dev.ngshift.recipes.shared.functional;

import dev.ngshift.engine.recipe.Reason;

/**
 * A recipe's own names for what keeps a class from becoming functions.
 *
 * @param state it holds more than dependencies and constants
 * @param shape it does something that only a class can
 * @param otherUse other code needs it as a class
 */
public record Refusals(Reason state, Reason shape, Reason otherUse) {}
