/**
 * {@code find-code} and {@code replace-code}: patterns of TypeScript with metavariables, matched on
 * syntax trees.
 */
@NullMarked
package dev.ngshift.recipes.blocks.code;

import org.jspecify.annotations.NullMarked;
