/** Turns assignments into calls of a signal's {@code set}, or of {@code setInput}. */
@NullMarked
package dev.ngshift.recipes.shared.writes;

import org.jspecify.annotations.NullMarked;
