package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import java.util.Optional;

/** One part of a structural attribute. */
public sealed interface Microsyntax extends Located {
  /** {@code of items}: the key is the input's whole name, {@code ngForOf}. */
  record Input(Span span, String key, Optional<Expr> value) implements Microsyntax {}

  /**
   * {@code let i = index} or {@code index as i}: the context key is {@code $implicit} if none is
   * written.
   */
  record Variable(Span span, String name, Span nameSpan, String contextKey)
      implements Microsyntax {}
}
