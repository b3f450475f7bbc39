/** Writes a module out as the providers and routes that do the same, in the same order. */
@NullMarked
package dev.ngshift.recipes.standalone.dissolution;

import org.jspecify.annotations.NullMarked;
