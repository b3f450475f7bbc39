/**
 * The recipe {@code member-modifiers}: {@code readonly} and {@code protected} where the uses of a
 * member allow them.
 */
@NullMarked
package dev.ngshift.recipes.modifiers;

import org.jspecify.annotations.NullMarked;
