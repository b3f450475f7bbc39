/** Keeps what each spec renders and injects while its declarations become standalone. */
@NullMarked
package dev.ngshift.recipes.standalone.specs;

import org.jspecify.annotations.NullMarked;
