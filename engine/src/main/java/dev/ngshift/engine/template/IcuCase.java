package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Span;

/** One case of a plural or select message, from its key to its closing brace. */
@Released
public final class IcuCase extends Markup {
  private final String key;

  IcuCase(Span span, String key) {
    super(span);
    this.key = key;
  }

  public String key() {
    return key;
  }
}
