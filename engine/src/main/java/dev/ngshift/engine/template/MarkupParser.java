package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a template's tree. It follows Angular's lexer in what ends a text, a tag and a block. */
final class MarkupParser {
  private final Cursor in;
  private final StartTagParser startTags;
  private final BlockParser blocks;
  private final Document document;
  private final int lastComma;
  private Markup open;
  private int depth;
  private int openMessages;
  private @Nullable Element nonBindable;

  MarkupParser(Text source, TemplateSyntax syntax) {
    this.in = new Cursor(source, syntax);
    this.startTags = new StartTagParser(in);
    this.blocks = new BlockParser(in);
    this.document = new Document(source.span(0, in.text.length()), in.errors);
    this.lastComma = in.text.lastIndexOf(',');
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
      } else if (in.seesTag()) {
        tag(start);
      } else if (in.peek(0) == '}' && (openMessages > 0 || in.syntax.blocks())) {
        closeBrace(start);
      } else if (blocks.seesLet()) {
        open.add(blocks.let(nonBindable == null));
      } else if (blocks.seesBlock()) {
        block();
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
    blocks.checkPlaces();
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

  private boolean startsMessage() {
    return in.peek(0) == '{' && !in.sees(in.syntax.open());
  }

  private void tag(int start) {
    if (in.take("<![CDATA[")) {
      if (!in.skipPast("]]>")) {
        in.error(start, "a CDATA section is not closed");
      }
      open.add(new TextNode(in.from(start), interpolations(in.from(start))));
    } else if (in.take("<?")) {
      while (!in.atEnd() && in.peek(0) != '?' && in.peek(0) != '>') {
        in.at = Quotes.skip(in.text, in.at);
      }
      if (!in.take("?>") && !in.take(">")) {
        in.error(start, "a processing instruction is not closed");
      }
      open.add(new MarkupComment(in.from(start)));
    } else if (in.peek(1) == '!') {
      boolean malformed = in.sees("<![") || (in.sees("<!-") && !in.sees("<!--"));
      if (!in.skipPast(in.take("<!--") ? "-->" : ">") || malformed) {
        in.error(start, "a comment must start with <!-- and end with -->");
      }
      open.add(new MarkupComment(in.from(start)));
    } else if (in.take("</")) {
      endTag(start);
    } else {
      startTag();
    }
  }

  private @Nullable Element enclosingElement() {
    Markup around = open;
    while (around instanceof Block) {
      around = around.parent();
    }
    return around instanceof Element element ? element : null;
  }

  private void startTag() {
    Element element = startTags.parse(nonBindable == null, enclosingElement());
    if (open instanceof Element around
        && HtmlTags.isClosedByChild(around.qualifiedName(), element.qualifiedName())) {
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
    if (HtmlTags.holdsOnlyText(element.name())) {
      contentWithoutTags(element);
    }
  }

  private void contentWithoutTags(Element element) {
    int start = in.at;
    Matcher end =
        Pattern.compile(
                "</\\s*(?:" + Pattern.quote(element.name()) + "|" + element.localName() + ")\\s*>",
                Pattern.CASE_INSENSITIVE)
            .matcher(in.text);
    boolean closed = end.find(start);
    in.at = closed ? end.start() : in.text.length();
    if (in.at > start) {
      open.add(
          new TextNode(
              in.from(start),
              HtmlTags.isNeverRendered(element.qualifiedName())
                  ? List.of()
                  : interpolations(in.from(start))));
    }
    if (closed) {
      in.at = end.end();
      element.closeWith(in.from(end.start()));
      pop(in.at);
    } else {
      in.error(element.start(), "<" + element.name() + "> has no end tag");
    }
  }

  private void endTag(int start) {
    in.skipBlanks();
    int nameStart = in.at;
    in.skipWhile(c -> !StartTagParser.endsName(c));
    String written = in.from(nameStart).text();
    String name = HtmlTags.qualify(written, enclosingElement());
    in.skipBlanks();
    boolean complete = in.take(">");
    Markup closed = open;
    while (closed instanceof Element element
        && !element.qualifiedName().equals(name)
        && HtmlTags.isClosedByParent(element.qualifiedName())) {
      closed = closed.parent();
    }
    if (complete && closed instanceof Element element && element.qualifiedName().equals(name)) {
      while (open != element) {
        pop(start);
      }
      element.closeWith(in.from(start));
      pop(in.at);
    } else {
      in.error(start, "the end tag </" + written + "> closes no open element");
      open.add(new TextNode(in.from(start), List.of()));
    }
  }

  private void closeBrace(int start) {
    in.at++;
    Markup closed = open;
    while (closed instanceof Element element
        && (openMessages > 0 || HtmlTags.isClosedByParent(element.qualifiedName()))) {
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

  private void block() {
    Markup node = blocks.block(nonBindable == null);
    if (node instanceof Block block && block.header().text().endsWith("{")) {
      push(node);
    } else {
      open.add(node);
    }
  }

  private boolean message(int start) {
    in.at++;
    in.skipWhile(c -> c != ',' && c != '{' && c != '}');
    Span value = in.from(start + 1);
    int typeStart = in.at + 1;
    if (in.at < lastComma && in.take(",")) {
      in.skipWhile(c -> c != ',');
      String type = in.from(typeStart).text().strip();
      if (in.take(",")) {
        Expr parsed =
            nonBindable == null
                ? ExpressionParser.binding(value, in.errors)
                : new Expr.Empty(value);
        push(new IcuMessage(in.from(start), parsed, type));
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
    in.skipWhile(c -> c != '{');
    String key = in.from(start).text().strip();
    if (in.take("{")) {
      if (key.isEmpty() || key.startsWith("<")) {
        in.error(start, "a case of a plural message has no key");
      }
      push(new IcuCase(in.from(start), key));
    } else {
      in.error(start, "a case of a plural message has no text in braces");
    }
  }

  private void text(int start) {
    do {
      if (in.take(in.syntax.open())) {
        Interpolations.skip(in, c -> false);
      } else {
        in.at++;
      }
    } while (!in.atEnd() && !endsText());
    open.add(new TextNode(in.from(start), interpolations(in.from(start))));
  }

  private boolean endsText() {
    return switch (in.peek(0)) {
      case '<' -> in.seesTag();
      case '{' -> startsMessage();
      case '}' -> openMessages > 0 || in.syntax.blocks();
      case '@' -> openMessages == 0 && (blocks.seesBlock() || blocks.seesLet());
      default -> false;
    };
  }

  private List<Expr> interpolations(Span span) {
    return nonBindable == null ? Interpolations.parse(span, in.syntax, in.errors) : List.of();
  }
}
