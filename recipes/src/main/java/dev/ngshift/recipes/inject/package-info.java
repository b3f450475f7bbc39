/**
 * The recipe {@code inject}: which constructors can give up their parameters, and how each becomes
 * a call of {@code inject()}.
 */
@NullMarked
package dev.ngshift.recipes.inject;

import org.jspecify.annotations.NullMarked;
