/**
 * The recipe {@code control-flow}: {@code ngIf}, {@code ngFor} and {@code ngSwitch} become blocks.
 */
@NullMarked
package dev.ngshift.recipes.controlflow;

import org.jspecify.annotations.NullMarked;
