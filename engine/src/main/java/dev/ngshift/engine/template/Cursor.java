package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** A position in a template that is being read, and the faults found so far. */
final class Cursor {
  final Text source;
  final String text;
  final TemplateSyntax syntax;
  final List<TemplateError> errors = new ArrayList<>();
  int at;

  Cursor(Text source, TemplateSyntax syntax) {
    this.source = source;
    this.text = source.text();
    this.syntax = syntax;
  }

  boolean atEnd() {
    return at >= text.length();
  }

  /** The character some way ahead, or 0 past the end. */
  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  boolean sees(String expected) {
    return text.startsWith(expected, at);
  }

  boolean seesTag() {
    return peek(0) == '<'
        && (isLetter(peek(1)) || peek(1) == '/' || peek(1) == '!' || peek(1) == '?');
  }

  boolean take(String expected) {
    boolean found = sees(expected);
    at += found ? expected.length() : 0;
    return found;
  }

  void skipWhile(IntPredicate test) {
    while (at < text.length() && test.test(text.charAt(at))) {
      at++;
    }
  }

  void skipBlanks() {
    skipWhile(Cursor::isBlank);
  }

  /** Moves past the next occurrence of a mark; without one, to the end. */
  boolean skipPast(String mark) {
    int found = text.indexOf(mark, at);
    at = found < 0 ? text.length() : found + mark.length();
    return found >= 0;
  }

  Span from(int start) {
    return source.span(start, at);
  }

  void error(int start, String message) {
    errors.add(new TemplateError(from(start), message));
  }

  static boolean isBlank(int c) {
    return (c >= '\t' && c <= ' ') || c == 0xA0;
  }

  static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
