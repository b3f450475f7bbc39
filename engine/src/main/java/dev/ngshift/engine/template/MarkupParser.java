package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a template's tree. It follows Angular's lexer in what ends a text, a tag and a block. */
final class MarkupParser {
  private static final List<String> BLOCK_NAMES =
      List.of(
          "@if",
          "@else",
          "@for",
          "@empty",
          "@switch",
          "@case",
          "@default",
          "@defer",
          "@placeholder",
          "@loading",
          "@error");

  private final Cursor in;
  private final StartTagParser startTags;
  private final Document document;
  private Markup open;
  private int depth;
  private int openMessages;
  private @Nullable Element nonBindable;

  MarkupParser(Text source, TemplateSyntax syntax) {
    this.in = new Cursor(source, syntax);
    this.startTags = new StartTagParser(in);
    this.document = new Document(source.span(0, in.text.length()), in.errors);
    this.open = document;
  }

  Document parse() {
    while (!in.atEnd()) {
      int start = in.at;
      if (depth > Limits.NESTING) {
        in.errors.add(
            0,
            new TemplateError(
                in.from(start),
                "the template nests deeper than the limit of " + Limits.NESTING + " levels"));
        in.at = in.text.length();
        open.add(new TextNode(in.from(start), List.of()));
      } else if (open instanceof IcuMessage) {
        messageCase();
      } else if (in.peek(0) == '<' && (startsTag() || in.peek(1) == '?')) {
        tag(start);
      } else if (in.peek(0) == '}'
          && (openMessages > 0 ? open instanceof IcuCase : in.syntax.blocks())) {
        closeBrace(start);
      } else if (startsLet()) {
        let(start);
      } else if (startsBlock()) {
        block(start);
      } else if (!startsMessage() || !message(start)) {
        text(start);
      }
    }
    while (open != document) {
      if (!(open instanceof Element)) {
        in.errors.add(new TemplateError(open.span(), "a block or a plural message is not closed"));
      }
      pop(in.at);
    }
    return document;
  }

  private void push(Markup node) {
    open.add(node);
    open = node;
    depth++;
    openMessages += node instanceof IcuMessage ? 1 : 0;
  }

  private void pop(int end) {
    open.endAt(end);
    openMessages -= open instanceof IcuMessage ? 1 : 0;
    nonBindable = open == nonBindable ? null : nonBindable;
    open = open.parent();
    depth--;
  }

  private boolean startsTag() {
    return in.peek(0) == '<'
        && (Cursor.isLetter(in.peek(1)) || in.peek(1) == '/' || in.peek(1) == '!');
  }

  private boolean startsBlock() {
    return in.peek(0) == '@'
        && in.syntax.blocks()
        && openMessages == 0
        && BLOCK_NAMES.stream().anyMatch(in::sees);
  }

  private boolean startsLet() {
    return in.peek(0) == '@' && in.syntax.let() && in.sees("@let") && Cursor.isBlank(in.peek(4));
  }

  private boolean startsMessage() {
    return in.peek(0) == '{' && !in.sees(in.syntax.open());
  }

  private void tag(int start) {
    if (in.take("<![CDATA[")) {
      in.skipPast("]]>");
      open.add(new TextNode(in.from(start), interpolations(in.from(start))));
    } else if (in.peek(1) == '!' || in.peek(1) == '?') {
      if (!in.skipPast(in.take("<!--") ? "-->" : ">")) {
        in.error(start, "a comment is not closed");
      }
      open.add(new MarkupComment(in.from(start)));
    } else if (in.take("</")) {
      endTag(start);
    } else {
      startTag();
    }
  }

  private void startTag() {
    Element element = startTags.parse(nonBindable == null);
    if (open instanceof Element around && HtmlTags.isClosedByChild(around.name(), element.name())) {
      pop(element.start());
    }
    if (element.isSelfClosing() || element.isVoid()) {
      open.add(element);
      return;
    }
    push(element);
    if (nonBindable == null
        && element.attribute(Attribute.Form.PLAIN, "ngNonBindable").isPresent()) {
      nonBindable = element;
    }
    if (HtmlTags.holdsRawText(element.localName()) || HtmlTags.holdsOnlyText(element.name())) {
      int start = in.at;
      Matcher end =
          Pattern.compile(
                  "</\\s*" + Pattern.quote(element.name()) + "\\s*>", Pattern.CASE_INSENSITIVE)
              .matcher(in.text);
      in.at = end.find(start) ? end.start() : in.text.length();
      if (in.at > start) {
        open.add(
            new TextNode(
                in.from(start),
                HtmlTags.holdsOnlyText(element.name())
                    ? interpolations(in.from(start))
                    : List.of()));
      }
    }
  }

  private void endTag(int start) {
    in.skipBlanks();
    int nameStart = in.at;
    in.skipWhile(c -> !StartTagParser.endsName(c));
    String name = in.from(nameStart).text();
    in.skipBlanks();
    boolean complete = in.take(">");
    Markup closed = open;
    while (closed instanceof Element element
        && !element.name().equalsIgnoreCase(name)
        && HtmlTags.isClosedByParent(element.name())) {
      closed = closed.parent();
    }
    if (complete && closed instanceof Element element && element.name().equalsIgnoreCase(name)) {
      while (open != element) {
        pop(start);
      }
      element.closeWith(in.from(start));
      pop(in.at);
    } else {
      in.error(start, "the end tag </" + name + "> closes no open element");
      open.add(new TextNode(in.from(start), List.of()));
    }
  }

  private void closeBrace(int start) {
    in.at++;
    Markup closed = open;
    while (closed instanceof Element element && HtmlTags.isClosedByParent(element.name())) {
      closed = closed.parent();
    }
    if (closed instanceof Block || closed instanceof IcuCase) {
      while (open != closed) {
        pop(start);
      }
      pop(in.at);
    } else {
      in.error(start, "a closing brace ends no block; as text it is written &#125;");
      open.add(new TextNode(in.from(start), List.of()));
    }
  }

  private void block(int start) {
    in.at++;
    in.skipWhile(c -> Cursor.isLetter(c) || Character.isDigit(c) || c == '_' || Cursor.isBlank(c));
    String name = String.join(" ", in.from(start + 1).text().strip().split("\\s+"));
    List<Span> parameters = in.take("(") ? blockParameters() : List.of();
    int headerEnd = in.at;
    in.skipBlanks();
    boolean hasBody = in.take("{");
    // Consecutive cases share the body of the last, and an exhaustive default has none.
    boolean bodiless =
        name.equals("default never")
            ? in.take(";")
            : (name.equals("case") || name.equals("default"))
                && (in.sees("@case") || in.sees("@default"));
    if (!hasBody && !bodiless) {
      in.error(
          start,
          "the block @" + name + " has no opening brace; as text an at sign is written &#64;");
      in.at = Math.max(headerEnd, start + 1);
      open.add(new TextNode(in.from(start), List.of()));
      return;
    }
    push(
        new Block(
            name,
            in.from(start),
            BlockHeader.parse(name, nonBindable == null ? parameters : List.of(), in.errors)));
    if (!hasBody) {
      pop(in.at);
    }
  }

  private List<Span> blockParameters() {
    List<Span> parameters = new ArrayList<>();
    while (true) {
      in.skipWhile(c -> c == ';' || Cursor.isBlank(c));
      if (in.atEnd() || in.take(")")) {
        return parameters;
      }
      int start = in.at;
      for (int parentheses = 0;
          !in.atEnd() && in.peek(0) != ';' && (in.peek(0) != ')' || parentheses > 0);
          in.at = Quotes.skip(in.text, in.at)) {
        parentheses += in.peek(0) == '(' ? 1 : in.peek(0) == ')' ? -1 : 0;
      }
      parameters.add(in.source.span(start, start + in.from(start).text().stripTrailing().length()));
    }
  }

  private void let(int start) {
    in.take("@let");
    in.skipBlanks();
    int nameStart = in.at;
    in.skipWhile(c -> Cursor.isLetter(c) || Character.isDigit(c) || c == '_' || c == '$');
    Span name = in.from(nameStart);
    in.skipBlanks();
    boolean assigned = in.take("=");
    int valueStart = in.at;
    while (assigned && !in.atEnd() && in.peek(0) != ';') {
      in.at = Quotes.skip(in.text, in.at);
    }
    Span value = in.from(valueStart);
    if (assigned && in.take(";")) {
      open.add(
          nonBindable != null
              ? new TextNode(in.from(start), List.of())
              : new LetDeclaration(
                  in.from(start), name, ExpressionParser.binding(value, in.errors)));
    } else {
      in.error(start, "a @let declaration needs a name, a value and a semicolon");
      open.add(new TextNode(in.from(start), List.of()));
    }
  }

  private boolean message(int start) {
    in.at++;
    in.skipWhile(c -> c != ',' && c != '{' && c != '}');
    Span value = in.from(start + 1);
    int typeStart = in.at + 1;
    if (in.take(",")) {
      in.skipWhile(c -> c != ',' && c != '{' && c != '}');
      String type = in.from(typeStart).text().strip();
      if (in.take(",")) {
        push(new IcuMessage(in.from(start), ExpressionParser.binding(value, in.errors), type));
        return true;
      }
    }
    in.at = start + 1;
    in.error(start, "an opening brace starts no plural message; as text it is written &#123;");
    in.at = start;
    return false;
  }

  private void messageCase() {
    in.skipBlanks();
    int start = in.at;
    if (in.take("}")) {
      pop(in.at);
      return;
    }
    in.skipWhile(c -> c != '{' && c != '}');
    String key = in.from(start).text().strip();
    if (in.take("{")) {
      push(new IcuCase(in.from(start), key));
    } else {
      in.error(start, "a case of a plural message has no text in braces");
    }
  }

  private void text(int start) {
    do {
      if (in.take(in.syntax.open())) {
        skipInterpolation();
      } else {
        in.at++;
      }
    } while (!in.atEnd() && !endsText());
    open.add(new TextNode(in.from(start), interpolations(in.from(start))));
  }

  private boolean endsText() {
    return switch (in.peek(0)) {
      case '<' -> startsTag();
      case '{' -> startsMessage();
      case '}' -> openMessages > 0 ? open instanceof IcuCase : in.syntax.blocks();
      case '@' -> startsBlock() || startsLet();
      default -> false;
    };
  }

  /** A tag ends an interpolation early, even inside a string. */
  private void skipInterpolation() {
    char quote = 0;
    boolean comment = false;
    while (!in.atEnd() && !startsTag()) {
      if (quote == 0 && in.take(in.syntax.close())) {
        return;
      }
      comment |= quote == 0 && in.sees("//");
      char c = in.peek(0);
      in.at = Math.min(in.at + (c == '\\' ? 2 : 1), in.text.length());
      if (c == quote) {
        quote = 0;
      } else if (!comment && quote == 0 && Quotes.isQuote(c)) {
        quote = c;
      }
    }
  }

  private List<Expr> interpolations(Span span) {
    return nonBindable == null ? Interpolations.parse(span, in.syntax, in.errors) : List.of();
  }
}
