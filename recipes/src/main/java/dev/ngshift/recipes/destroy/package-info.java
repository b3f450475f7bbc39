/**
 * The recipe {@code take-until-destroyed}: finds the operators that end a stream with its owner,
 * and proves that nobody notices when {@code DestroyRef} ends it instead.
 */
@NullMarked
package dev.ngshift.recipes.destroy;

import org.jspecify.annotations.NullMarked;
