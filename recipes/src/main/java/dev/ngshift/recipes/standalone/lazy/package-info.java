/** Turns the modules that routes load into arrays of routes. */
@NullMarked
package dev.ngshift.recipes.standalone.lazy;

import org.jspecify.annotations.NullMarked;
