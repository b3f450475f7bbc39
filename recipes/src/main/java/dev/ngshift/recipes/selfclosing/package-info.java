/** The recipe {@code self-closing-tags}. */
@NullMarked
package dev.ngshift.recipes.selfclosing;

import org.jspecify.annotations.NullMarked;
