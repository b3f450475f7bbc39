/** The recipe {@code functional-guards}: guard and resolver classes become functions. */
@NullMarked
package dev.ngshift.recipes.guards;

import org.jspecify.annotations.NullMarked;
