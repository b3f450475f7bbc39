/**
 * Follows an object through the workspace, back to where it is made and on to where it is changed
 * in place. {@code Aliases} is the entry. A form of code that no step knows is reported, never
 * passed over.
 */
@NullMarked
package dev.ngshift.engine.analysis.objects;

import org.jspecify.annotations.NullMarked;
