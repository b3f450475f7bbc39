package dev.ngshift.recipes.shared;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks code that reads a call's name without resolving its callee. Elsewhere in a recipe the build
 * forbids that, as the same name on another receiver may do anything.
 */
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface ByName {
  /** Why no wrong verdict can come of it. */
  String value();
}
