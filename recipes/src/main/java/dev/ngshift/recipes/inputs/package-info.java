/**
 * The recipe {@code signal-inputs}: {@code @Input} fields become {@code input()}, and with their
 * {@code Change} output {@code model()}.
 */
@NullMarked
package dev.ngshift.recipes.inputs;

import org.jspecify.annotations.NullMarked;
