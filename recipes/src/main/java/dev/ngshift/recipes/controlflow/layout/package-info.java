/** Writes blocks in place of elements, without whitespace that would show. */
@NullMarked
package dev.ngshift.recipes.controlflow.layout;

import org.jspecify.annotations.NullMarked;
