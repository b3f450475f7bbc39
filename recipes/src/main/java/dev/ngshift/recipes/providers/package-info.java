/** The recipe {@code provided-in-root}. */
@NullMarked
package dev.ngshift.recipes.providers;

import org.jspecify.annotations.NullMarked;
