/** The recipe {@code signal-queries}: the four query decorators become their functions. */
@NullMarked
package dev.ngshift.recipes.queries;

import org.jspecify.annotations.NullMarked;
