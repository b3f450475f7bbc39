/**
 * The recipe {@code provided-in-root}, and the edits of provider lists that other recipes share.
 */
@NullMarked
package dev.ngshift.recipes.providers;

import org.jspecify.annotations.NullMarked;
