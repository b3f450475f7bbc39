/**
 * The audits of the set {@code accessibility}. They judge an element together with the directives
 * that match it, and never invent a label.
 */
@NullMarked
package dev.ngshift.recipes.accessibility;

import org.jspecify.annotations.NullMarked;
