/** Turns getters, input setters and {@code ngOnChanges} that only calculate into signals. */
@NullMarked
package dev.ngshift.recipes.derivedstate;

import org.jspecify.annotations.NullMarked;
