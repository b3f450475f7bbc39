/** The audit {@code signal-misuse}: mistakes with signals that compile. */
@NullMarked
package dev.ngshift.recipes.misuse;

import org.jspecify.annotations.NullMarked;
