/** The recipe {@code signal-outputs}: {@code @Output} emitters become {@code output()}. */
@NullMarked
package dev.ngshift.recipes.outputs;

import org.jspecify.annotations.NullMarked;
