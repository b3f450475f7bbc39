/** The edits that several steps make: moving an expression, tidying lists and deleting files. */
@NullMarked
package dev.ngshift.recipes.standalone.edits;

import org.jspecify.annotations.NullMarked;
