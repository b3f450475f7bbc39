/**
 * The recipe {@code class-style-bindings}: {@code ngClass} and {@code ngStyle} become plain
 * bindings.
 */
@NullMarked
package dev.ngshift.recipes.classstyle;

import org.jspecify.annotations.NullMarked;
