package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import java.util.List;
import java.util.Optional;

/**
 * An attribute or binding of an element.
 *
 * @param key the name without the marks of its form: {@code attr.role} for {@code [attr.role]}
 * @param valueSpan what stands between the quotes; absent if there is no equals sign
 * @param expressions its bound expression, its interpolations, or those of its microsyntax
 * @param microsyntax for a structural attribute, its parts; the first is the directive's own key
 */
@Released
public record Attribute(
    Span span,
    Span nameSpan,
    Form form,
    String key,
    Span keySpan,
    Optional<Span> valueSpan,
    List<Expr> expressions,
    List<Microsyntax> microsyntax)
    implements Located {

  /** What an attribute does, whichever way it is spelled. */
  public enum Form {
    /** {@code name="text"}, perhaps with interpolations. */
    PLAIN,
    /** {@code [name]} or {@code bind-name}. */
    PROPERTY,
    /** {@code (name)} or {@code on-name}. */
    EVENT,
    /** {@code [(name)]} or {@code bindon-name}. */
    TWO_WAY,
    /** {@code #name} or {@code ref-name}. */
    REFERENCE,
    /** {@code let-name}. */
    VARIABLE,
    /** {@code *name}. */
    STRUCTURAL
  }

  /** The name as written. */
  public String name() {
    return nameSpan.text();
  }

  /** The value with character references resolved; empty if there is none. */
  public String value() {
    return valueSpan.map(value -> Entities.decode(value).text()).orElse("");
  }

  /** The expression of a property, event or two-way binding. */
  public Optional<Expr> expression() {
    return form == Form.PLAIN || form == Form.STRUCTURAL
        ? Optional.empty()
        : expressions.stream().findFirst();
  }

  public boolean isInterpolated() {
    return form == Form.PLAIN && !expressions.isEmpty();
  }

  /** The attribute and the spaces before it, without a line break, which may end a comment. */
  public Span withSpacesBefore() {
    int start = start();
    while (start > 0 && span().source().text().charAt(start - 1) == ' ') {
      start--;
    }
    return span().source().span(start, end());
  }
}
