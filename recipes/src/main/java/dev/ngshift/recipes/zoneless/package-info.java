/**
 * Takes an application off zone.js: adds the notifications that only the zone gave, names what is
 * left, and switches when nothing is.
 */
@NullMarked
package dev.ngshift.recipes.zoneless;

import org.jspecify.annotations.NullMarked;
