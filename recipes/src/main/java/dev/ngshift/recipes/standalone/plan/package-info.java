/** The plan for one declaration, and the places of the imports that it adds. */
@NullMarked
package dev.ngshift.recipes.standalone.plan;

import org.jspecify.annotations.NullMarked;
