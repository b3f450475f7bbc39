/**
 * The edit that makes a callback tell Angular of its changes: a call of {@code markForCheck}, with
 * the detector that it needs.
 */
@NullMarked
package dev.ngshift.recipes.shared.marks;

import org.jspecify.annotations.NullMarked;
