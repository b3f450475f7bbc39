/** The second step: deletes the modules that only pass things on. */
@NullMarked
package dev.ngshift.recipes.standalone.pruning;

import org.jspecify.annotations.NullMarked;
