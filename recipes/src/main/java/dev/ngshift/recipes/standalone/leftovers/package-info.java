/** The last step: writes modules out in the one list that has them, where that list stays. */
@NullMarked
package dev.ngshift.recipes.standalone.leftovers;

import org.jspecify.annotations.NullMarked;
