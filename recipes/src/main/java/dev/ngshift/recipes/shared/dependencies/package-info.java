/**
 * What a class asks Angular for, what creating that does, and the call of {@code inject()} that
 * gives the same value with the same type. Several recipes share it.
 */
@NullMarked
package dev.ngshift.recipes.shared.dependencies;

import org.jspecify.annotations.NullMarked;
