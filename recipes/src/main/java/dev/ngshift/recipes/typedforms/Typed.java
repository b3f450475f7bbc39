package dev.ngshift.recipes.typedforms;

import dev.ngshift.engine.analysis.objects.Term;
import java.util.Optional;

/** The type that an expression gets from a form, where it had {@code any}. */
sealed interface Typed {
  /**
   * The value of a control, or a primitive that is made of one.
   *
   * @param present whether it is known to be neither null nor undefined
   */
  record Value(Shape shape, boolean present) implements Typed {}

  /**
   * An object or a list with such a value in it.
   *
   * @param key a name or a position
   * @param source where the value is put in
   */
  record Within(String key, Typed inner, Term source) implements Typed {}

  default Optional<Shape.Control> control() {
    return this instanceof Value value && value.shape() instanceof Shape.Control control
        ? Optional.of(control)
        : Optional.empty();
  }
}
