/** The first step: decides which components, directives and pipes become standalone. */
@NullMarked
package dev.ngshift.recipes.standalone.declarations;

import org.jspecify.annotations.NullMarked;
