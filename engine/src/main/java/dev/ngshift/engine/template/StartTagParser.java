package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  private static final String DATA = "data-";

  private final Cursor in;

  StartTagParser(Cursor in) {
    this.in = in;
  }

  /**
   * Reads from the opening angle bracket. Under {@code ngNonBindable} every attribute is plain
   * text.
   */
  Element parse(boolean bindable, @Nullable Element around) {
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
    Element element = new Element(in.from(start), name, attributes, selfClosing, around);
    checkAttributes(element);
    return element;
  }

  private void checkAttributes(Element element) {
    boolean structural = false;
    for (Attribute attribute : element.attributes()) {
      if (attribute.form() == Attribute.Form.STRUCTURAL && structural) {
        in.errors.add(
            new TemplateError(
                attribute.span(), "an element can have only one attribute with a star"));
      } else if (attribute.form() == Attribute.Form.VARIABLE && !element.isTemplate()) {
        in.errors.add(
            new TemplateError(attribute.span(), "only <ng-template> can declare a let- variable"));
      } else if (isOnlyAPrefix(attribute)) {
        in.errors.add(
            new TemplateError(attribute.span(), "a name must follow " + attribute.name()));
      }
      structural |= attribute.form() == Attribute.Form.STRUCTURAL;
    }
  }

  private static boolean isOnlyAPrefix(Attribute attribute) {
    String key = attribute.key();
    return attribute.form() == Attribute.Form.PLAIN
        ? !key.isEmpty() && HtmlTags.withoutPrefix(key).isEmpty()
        : key.isEmpty() && attribute.form() != Attribute.Form.STRUCTURAL;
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
    IntPredicate ends = quoted ? c -> c == quote : StartTagParser::endsName;
    while (!in.atEnd() && !ends.test(in.peek(0))) {
      if (in.take(in.syntax.open())) {
        Interpolations.skip(in, ends);
      } else {
        in.at++;
      }
    }
    Span value = in.from(start);
    if (quoted && !in.take(String.valueOf(quote))) {
      in.error(start, "an attribute value has no closing quote");
    }
    return value;
  }

  private static Spelling spellingOf(String name) {
    for (Spelling candidate : SPELLINGS) {
      if (name.startsWith(candidate.prefix())) {
        boolean complete =
            candidate.suffix().isEmpty()
                || (name.endsWith(candidate.suffix())
                    && name.length() > 2 * candidate.prefix().length());
        return complete ? candidate : PLAIN;
      }
    }
    return PLAIN;
  }

  private Attribute classify(Span span, Span name, Optional<Span> value) {
    String written = name.text();
    int skipped =
        in.syntax.dataPrefix() && written.regionMatches(true, 0, DATA, 0, DATA.length())
            ? DATA.length()
            : 0;
    Spelling spelling = spellingOf(written.substring(skipped));
    Span key =
        spelling == PLAIN
            ? name
            : in.source.span(
                name.start() + skipped + spelling.prefix().length(),
                name.end() - spelling.suffix().length());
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
          case EVENT ->
              List.of(
                  ExpressionParser.notEmpty(
                      ExpressionParser.action(Entities.decode(content), in.errors), in.errors));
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
