/** Follows one object step by step, back to where it is made and on to all who get it. */
@NullMarked
package dev.ngshift.engine.analysis.objects.trail;

import org.jspecify.annotations.NullMarked;
