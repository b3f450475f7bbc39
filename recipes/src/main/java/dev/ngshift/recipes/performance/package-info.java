/**
 * The audits of the set {@code performance}. Each reports only on evidence in the source, and says
 * nothing where it cannot tell.
 */
@NullMarked
package dev.ngshift.recipes.performance;

import org.jspecify.annotations.NullMarked;
