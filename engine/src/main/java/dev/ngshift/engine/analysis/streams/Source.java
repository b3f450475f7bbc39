package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.source.Located;

/**
 * Where values come from.
 *
 * @param place {@code new Subject()}, {@code this.form.valueChanges}, an operator with a clock, or
 *     the code that could not be followed
 */
public record Source(Origin origin, Located place, Facts facts) {
  static Source unknown(Located place) {
    return new Source(Origin.UNKNOWN, place, Facts.NONE);
  }
}
