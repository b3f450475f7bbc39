/** Edits of the lists in Angular's metadata that several recipes write. */
@NullMarked
package dev.ngshift.recipes.shared.lists;

import org.jspecify.annotations.NullMarked;
