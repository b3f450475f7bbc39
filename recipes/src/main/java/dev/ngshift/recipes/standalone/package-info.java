/**
 * The recipe {@code standalone}. Its steps are packages: {@code declarations} with {@code specs},
 * then {@code pruning}, {@code lazy}, {@code bootstrap} and {@code leftovers}.
 */
@NullMarked
package dev.ngshift.recipes.standalone;

import org.jspecify.annotations.NullMarked;
