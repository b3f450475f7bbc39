/**
 * The recipes of the set {@code deprecations} that need flow. The others are YAML, among the
 * resources in {@code dev/ngshift/recipes/declared}.
 */
@NullMarked
package dev.ngshift.recipes.deprecations;

import org.jspecify.annotations.NullMarked;
