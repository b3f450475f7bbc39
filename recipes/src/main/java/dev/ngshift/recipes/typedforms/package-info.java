/**
 * The recipe {@code typed-forms}: a form gets the type of its shape, once every use is shown to fit
 * it.
 */
@NullMarked
package dev.ngshift.recipes.typedforms;

import org.jspecify.annotations.NullMarked;
