/**
 * The recipe {@code signal-state}: signals for the fields that change where nothing notifies
 * Angular, and {@code markForCheck} where a signal cannot carry the change.
 */
@NullMarked
package dev.ngshift.recipes.signalstate;

import org.jspecify.annotations.NullMarked;
