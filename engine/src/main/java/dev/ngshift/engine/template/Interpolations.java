package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Finds the expressions between interpolation marks in a text or an attribute value. */
final class Interpolations {
  private Interpolations() {}

  static List<Expr> parse(Span written, TemplateSyntax syntax, List<TemplateError> errors) {
    Span decoded = Entities.decode(written);
    // Angular resolves character references first, so they can spell the marks too.
    boolean spellsMarks =
        decoded != written
            && Stream.of(syntax.open(), syntax.close())
                .anyMatch(mark -> count(decoded.text(), mark) > count(written.text(), mark));
    Span span = spellsMarks ? decoded : written;
    String text = span.text();
    List<Expr> found = new ArrayList<>(0);
    for (int open = text.indexOf(syntax.open()); open >= 0; ) {
      int start = open + syntax.open().length();
      int close = end(text, start, syntax.close());
      if (close < 0) {
        break;
      }
      Span content = span.source().span(span.start() + start, span.start() + close);
      found.add(ExpressionParser.value(spellsMarks ? content : Entities.decode(content), errors));
      open = text.indexOf(syntax.open(), close + syntax.close().length());
    }
    return found;
  }

  private static int count(String text, String mark) {
    int count = 0;
    for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
      count++;
    }
    return count;
  }

  /**
   * Moves from after an opening mark past the closing one. A tag, or the end of the value around
   * it, ends it early, even inside a string.
   */
  static void skip(Cursor in, IntPredicate endsValue) {
    char quote = 0;
    boolean comment = false;
    while (!in.atEnd() && !in.seesTag() && !endsValue.test(in.peek(0))) {
      if (quote == 0 && in.take(in.syntax.close())) {
        return;
      }
      comment |= quote == 0 && in.take("//");
      char c = in.peek(0);
      in.at = Math.min(in.at + (c == '\\' ? 2 : 1), in.text.length());
      if (c == quote) {
        quote = 0;
      } else if (!comment && quote == 0 && Quotes.isQuote(c)) {
        quote = c;
      }
    }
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
