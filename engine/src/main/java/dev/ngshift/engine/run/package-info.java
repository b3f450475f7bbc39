/**
 * Runs recipes to a fixed point: chooses the fixes that can go together, applies them in memory,
 * checks that the result parses, and reports each site in the original text.
 */
@NullMarked
package dev.ngshift.engine.run;

import org.jspecify.annotations.NullMarked;
