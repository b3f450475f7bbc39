/**
 * The recipe {@code standalone}, in three steps: declarations with their specs ({@code
 * Conversions}), modules ({@code Pruning}, {@code LazyModule}), and the start of the application
 * ({@code Bootstrap}).
 */
@NullMarked
package dev.ngshift.recipes.standalone;

import org.jspecify.annotations.NullMarked;
