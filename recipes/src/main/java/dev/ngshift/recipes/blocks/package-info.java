/**
 * What the building blocks of YAML recipes share: how a class or module is named, and why a change
 * is held back.
 */
@NullMarked
package dev.ngshift.recipes.blocks;

import org.jspecify.annotations.NullMarked;
