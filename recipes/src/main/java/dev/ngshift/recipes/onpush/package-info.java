/**
 * The recipe {@code on-push}. {@code ShownState} finds what a view reads, {@code Notifications}
 * whether each change of that tells Angular, and {@code Subtree} does both for all that a
 * component's checks reach.
 */
@NullMarked
package dev.ngshift.recipes.onpush;

import org.jspecify.annotations.NullMarked;
