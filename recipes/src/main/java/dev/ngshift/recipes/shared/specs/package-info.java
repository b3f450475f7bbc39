/** What several recipes must know of the ways in which specs depend on the form of the code. */
@NullMarked
package dev.ngshift.recipes.shared.specs;

import org.jspecify.annotations.NullMarked;
