/**
 * The recipe {@code unused-imports}: the {@code imports} of standalone components, down to what
 * their templates use.
 */
@NullMarked
package dev.ngshift.recipes.unusedimports;

import org.jspecify.annotations.NullMarked;
