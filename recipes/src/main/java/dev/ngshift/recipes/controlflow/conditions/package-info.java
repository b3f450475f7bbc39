/** The conversions of {@code ngIf} and {@code ngSwitch}, and what their blocks narrow. */
@NullMarked
package dev.ngshift.recipes.controlflow.conditions;

import org.jspecify.annotations.NullMarked;
