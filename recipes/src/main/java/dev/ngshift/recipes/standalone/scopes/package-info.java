/** Who lists a class, what templates use of it, and which imports give them that. */
@NullMarked
package dev.ngshift.recipes.standalone.scopes;

import org.jspecify.annotations.NullMarked;
