package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a start tag and gives each attribute its form and expressions. */
final class StartTagParser {
  private record Spelling(String prefix, String suffix, Attribute.Form form) {}

  private static final List<Spelling> SPELLINGS =
      List.of(
          new Spelling("[(", ")]", Attribute.Form.TWO_WAY),
          new Spelling("[", "]", Attribute.Form.PROPERTY),
          new Spelling("(", ")", Attribute.Form.EVENT),
          new Spelling("*", "", Attribute.Form.STRUCTURAL),
          new Spelling("#", "", Attribute.Form.REFERENCE),
          new Spelling("let-", "", Attribute.Form.VARIABLE),
          new Spelling("ref-", "", Attribute.Form.REFERENCE),
          new Spelling("bind-", "", Attribute.Form.PROPERTY),
          new Spelling("bindon-", "", Attribute.Form.TWO_WAY),
          new Spelling("on-", "", Attribute.Form.EVENT));
  private static final Spelling PLAIN = new Spelling("", "", Attribute.Form.PLAIN);

  private final Cursor in;

  StartTagParser(Cursor in) {
    this.in = in;
  }

  /**
   * Reads from the opening angle bracket. Under {@code ngNonBindable} every attribute is plain
   * text.
   */
  Element parse(boolean bindable) {
    int start = in.at++;
    in.skipWhile(c -> !endsName(c));
    Span name = in.from(start + 1);
    List<Attribute> attributes = new ArrayList<>();
    for (skipTrivia(); !in.atEnd() && "/><\"'".indexOf(in.peek(0)) < 0; skipTrivia()) {
      attributes.add(attribute(bindable));
    }
    boolean selfClosing = in.take("/>");
    if (!selfClosing && !in.take(">")) {
      in.error(start, "the start tag of <" + name.text() + "> is not closed");
    }
    return new Element(in.from(start), name, attributes, selfClosing);
  }

  private void skipTrivia() {
    in.skipBlanks();
    while (in.sees("/*") || in.sees("//")) {
      in.skipPast(in.sees("//") ? "\n" : "*/");
      in.skipBlanks();
    }
  }

  static boolean endsName(int c) {
    return Cursor.isBlank(c)
        || c == '>'
        || c == '<'
        || c == '/'
        || c == '"'
        || c == '\''
        || c == '=';
  }

  private Attribute attribute(boolean bindable) {
    int start = in.at;
    boolean bracketed = in.peek(0) == '[';
    for (int depth = 0; !in.atEnd(); in.at++) {
      char c = in.peek(0);
      depth += !bracketed ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
      if (depth > 0 ? c == '\n' || c == '\r' : endsName(c)) {
        break;
      }
    }
    Span name = in.from(start);
    in.skipBlanks();
    Optional<Span> value = Optional.empty();
    if (in.take("=")) {
      in.skipBlanks();
      value = Optional.of(value());
    } else {
      in.at = name.end();
    }
    return bindable
        ? classify(in.from(start), name, value)
        : new Attribute(
            in.from(start),
            name,
            Attribute.Form.PLAIN,
            name.text(),
            name,
            value,
            List.of(),
            List.of());
  }

  private Span value() {
    char quote = in.peek(0);
    boolean quoted = quote == '"' || quote == '\'';
    int start = quoted ? ++in.at : in.at;
    in.skipWhile(c -> quoted ? c != quote : !endsName(c));
    Span value = in.from(start);
    if (quoted && !in.take(String.valueOf(quote))) {
      in.error(start, "an attribute value has no closing quote");
    }
    return value;
  }

  private Attribute classify(Span span, Span name, Optional<Span> value) {
    String written = name.text();
    Spelling spelling = PLAIN;
    for (Spelling candidate : SPELLINGS) {
      if (written.startsWith(candidate.prefix())
          && written.endsWith(candidate.suffix())
          && written.length() > candidate.prefix().length() + candidate.suffix().length()) {
        spelling = candidate;
        break;
      }
    }
    Span key =
        in.source.span(
            name.start() + spelling.prefix().length(), name.end() - spelling.suffix().length());
    Span content = value.orElse(in.source.span(span.end(), span.end()));
    List<Microsyntax> parts =
        spelling.form() == Attribute.Form.STRUCTURAL
            ? MicrosyntaxParser.parse(key, Entities.decode(content), in.errors)
            : List.of();
    List<Expr> expressions =
        switch (spelling.form()) {
          case PLAIN ->
              written.equals("i18n") || written.startsWith("i18n-")
                  ? List.of()
                  : Interpolations.parse(content, in.syntax, in.errors);
          case PROPERTY, TWO_WAY ->
              List.of(ExpressionParser.binding(Entities.decode(content), in.errors));
          case EVENT -> List.of(ExpressionParser.action(Entities.decode(content), in.errors));
          case STRUCTURAL ->
              parts.stream()
                  .flatMap(
                      part ->
                          part instanceof Microsyntax.Input input
                              ? input.value().stream()
                              : Stream.<Expr>empty())
                  .toList();
          case REFERENCE, VARIABLE -> List.of();
        };
    return new Attribute(span, name, spelling.form(), key.text(), key, value, expressions, parts);
  }
}
