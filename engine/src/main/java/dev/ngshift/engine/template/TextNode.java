package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Span;
import java.util.List;

/** Text, with any interpolations in it. */
@Released
public final class TextNode extends Markup {
  private final List<Expr> interpolations;

  TextNode(Span span, List<Expr> interpolations) {
    super(span);
    this.interpolations = interpolations;
  }

  /** Whether it holds only the whitespace that Angular drops; a no-break space is not among it. */
  public boolean isBlank() {
    String text = span().source().text();
    for (int i = start(), end = end(); i < end; i++) {
      if (!isCollapsible(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** Its text with character references resolved. */
  public String value() {
    return Entities.decode(span()).text();
  }

  /** Whether Angular treats a character as whitespace when it trims a template. */
  public static boolean isCollapsible(char c) {
    return c == ' '
        || (c >= '\t' && c <= '\r')
        || (c > 0xFF && (Character.isSpaceChar(c) || c == '\u180E' || c == '\uFEFF'));
  }

  @Override
  public List<Expr> expressions() {
    return interpolations;
  }
}
