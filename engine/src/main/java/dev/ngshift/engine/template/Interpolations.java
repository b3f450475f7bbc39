package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds the expressions between interpolation marks in a text or an attribute value. */
final class Interpolations {
  private Interpolations() {}

  static List<Expr> parse(Span span, TemplateSyntax syntax, List<TemplateError> errors) {
    String text = span.text();
    List<Expr> found = new ArrayList<>(0);
    for (int open = text.indexOf(syntax.open()); open >= 0; ) {
      int start = open + syntax.open().length();
      int close = end(text, start, syntax.close());
      if (close < 0) {
        break;
      }
      found.add(
          ExpressionParser.binding(
              Entities.decode(span.source().span(span.start() + start, span.start() + close)),
              errors));
      open = text.indexOf(syntax.open(), close + syntax.close().length());
    }
    return found;
  }

  /** The offset of the closing mark, which does not count inside a string; or -1. */
  private static int end(String text, int start, String close) {
    for (int at = start; at < text.length(); at = Quotes.skip(text, at)) {
      if (text.startsWith(close, at)) {
        return at;
      }
      if (text.startsWith("//", at)) {
        return text.indexOf(close, at);
      }
    }
    return -1;
  }
}
