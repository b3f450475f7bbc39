/**
 * What a recipe is and what it returns: findings, each with a safety, a typed reason and perhaps a
 * fix.
 */
@NullMarked
package dev.ngshift.engine.recipe;

import org.jspecify.annotations.NullMarked;
