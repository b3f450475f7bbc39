/** What a loop tracks, and the ways in which a block treats its rows otherwise. */
@NullMarked
package dev.ngshift.recipes.controlflow.loops;

import org.jspecify.annotations.NullMarked;
