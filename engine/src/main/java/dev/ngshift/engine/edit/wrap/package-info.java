/**
 * Breaks and joins the lines of TypeScript that a recipe has changed, by the rules that Prettier
 * has made customary. Only blanks, trailing commas and the parentheses around a returned value
 * change.
 */
@NullMarked
package dev.ngshift.engine.edit.wrap;

import org.jspecify.annotations.NullMarked;
