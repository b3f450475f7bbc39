package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Span;
import java.util.List;

/** A plural or select message. Its children are its cases. */
@Released
public final class IcuMessage extends Markup {
  private final Expr value;
  private final String type;

  IcuMessage(Span span, Expr value, String type) {
    super(span);
    this.value = value;
    this.type = type;
  }

  /** {@code plural} or {@code select}. */
  public String type() {
    return type;
  }

  @Override
  public List<Expr> expressions() {
    return List.of(value);
  }
}
