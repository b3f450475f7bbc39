/** What the recipes that give fields new initialisers must know of the spies in specs. */
@NullMarked
package dev.ngshift.recipes.spies;

import org.jspecify.annotations.NullMarked;
