/** The recipe {@code host-metadata}: host decorators become entries of the {@code host} object. */
@NullMarked
package dev.ngshift.recipes.host;

import org.jspecify.annotations.NullMarked;
