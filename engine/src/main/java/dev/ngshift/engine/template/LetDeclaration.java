package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Span;
import java.util.List;

/** {@code @let name = value;}. */
@Released
public final class LetDeclaration extends Markup {
  private final Span nameSpan;
  private final Expr value;

  LetDeclaration(Span span, Span nameSpan, Expr value) {
    super(span);
    this.nameSpan = nameSpan;
    this.value = value;
  }

  public String name() {
    return nameSpan.text();
  }

  public Span nameSpan() {
    return nameSpan;
  }

  public Expr value() {
    return value;
  }

  @Override
  public List<Expr> expressions() {
    return List.of(value);
  }
}
