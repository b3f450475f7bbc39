/**
 * What the recipes that introduce signals share: turning reads into calls without losing narrowing.
 */
@NullMarked
package dev.ngshift.recipes.shared.signals;

import org.jspecify.annotations.NullMarked;
