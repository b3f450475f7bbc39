package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds the pieces of a template that have their lines to themselves, and turns each into a {@link
 * Doc}. No text gains or loses a space.
 */
final class MarkupDocs {
  /**
   * A tag, a small element, a block's header or a paragraph.
   *
   * @param movesSpaces whether it can turn a blank of the text into a line break, or the other way
   */
  record Piece(Span span, Supplier<Doc> doc, boolean movesSpaces) {}

  /** Prettier would put line breaks around the text of these, where there were no spaces. */
  private static final Set<String> BLOCK_LEVEL =
      Set.of(
          """
      address article aside blockquote button caption dd details dialog div dl dt fieldset figcaption figure footer
      form h1 h2 h3 h4 h5 h6 header legend li main nav ol optgroup option p section select summary td th ul
      """
              .strip()
              .split("\\s+"));

  private final Document document;
  private final Text source;
  private final int width;
  private final BindingDocs bindings;

  MarkupDocs(Document document, Layout layout) {
    this.document = document;
    this.source = document.span().source();
    this.width = layout.width();
    this.bindings = new BindingDocs(document, layout.indent());
  }

  List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    addChildren(document, pieces);
    return pieces;
  }

  private void addChildren(Markup parent, List<Piece> pieces) {
    for (Markup node : parent.children()) {
      if (node instanceof TextNode text && !text.isBlank()) {
        addParagraphs(text, pieces);
      } else if (node instanceof Block block) {
        header(block).ifPresent(pieces::add);
        addChildren(block, pieces);
      } else if (node instanceof Element element && !isIgnored(element)) {
        Optional<Piece> piece =
            source.startsLine(element.start()) && isSpelledPlainly(element)
                ? of(element)
                : Optional.empty();
        piece.ifPresentOrElse(pieces::add, () -> addAttributes(element, pieces));
        if (!isVerbatim(element)
            && piece.filter(whole -> whole.span().end() == element.end()).isEmpty()) {
          addChildren(element, pieces);
        }
      }
    }
  }

  /** Where a tag shares its lines with other markup, its attributes may still have their own. */
  private void addAttributes(Element element, List<Piece> pieces) {
    element.attributes().stream()
        .filter(
            it -> source.startsLine(it.start()) && endsLine(it.end()) && isSpelledPlainly(element))
        .forEach(it -> pieces.add(new Piece(it.span(), () -> attribute(it), false)));
  }

  /** The brackets stay beside the inner element, so the lines break inside the tags. */
  private Doc aroundTightElement(Element element, Element inner) {
    return Doc.group(
        Doc.group(head(element)),
        bindings.indent(Doc.SOFT_LINE, Doc.text(">"), Doc.group(head(inner))),
        Doc.LINE,
        Doc.text("/></" + element.name() + ">"));
  }

  private static boolean isIgnored(Element element) {
    return Whitespace.commentAbove(element)
        .filter(comment -> comment.text().contains("prettier-ignore"))
        .isPresent();
  }

  private static boolean isVerbatim(Element element) {
    return Whitespace.isPreservedIn(element)
        || Whitespace.message(element).isPresent()
        || element.attribute(Attribute.Form.PLAIN, "ngNonBindable").isPresent();
  }

  /** An expression with character references has its places in another text. */
  private boolean isSpelledPlainly(Markup node) {
    return node.expressions().stream().allMatch(expression -> expression.span().source() == source);
  }

  private boolean endsLine(int offset) {
    return source.lineEnd(offset) == offset;
  }

  private Optional<Piece> of(Element element) {
    Doc endTag = Doc.text("</" + element.name() + ">");
    if (endsLine(element.end()) && element.endTag().isPresent()) {
      if (element.children().isEmpty()) {
        return Optional.of(
            new Piece(element.span(), () -> Doc.row(startTag(element), endTag), false));
      } else if (element.children().size() == 1
          && element.children().get(0) instanceof Element inner
          && inner.isSelfClosing()
          && isSpelledPlainly(inner)
          && !BLOCK_LEVEL.contains(element.name())) {
        return Optional.of(
            new Piece(element.span(), () -> aroundTightElement(element, inner), false));
      } else if (element.children().size() == 1
          && element.children().get(0) instanceof TextNode text
          && !isVerbatim(element)
          && !BLOCK_LEVEL.contains(element.name())) {
        if (text.isBlank()) {
          return Optional.of(
              new Piece(
                  element.span(), () -> Doc.group(startTag(element), Doc.LINE, endTag), true));
        } else if (Whitespace.trimmed(text.span()).equals(text.span()) && isSpelledPlainly(text)) {
          return Optional.of(
              new Piece(
                  element.span(), () -> aroundTightText(element, text), wordsIn(text).size() > 1));
        }
      }
    }
    return endsLine(element.startTag().end())
        ? Optional.of(new Piece(element.startTag(), () -> startTag(element), false))
        : Optional.empty();
  }

  private Doc startTag(Element element) {
    return Doc.group(
        head(element), closingBreak(element), Doc.text(element.isSelfClosing() ? "/>" : ">"));
  }

  /**
   * The brackets stay beside the text, so the lines break inside the tags, or inside a sole
   * interpolation.
   */
  private Doc aroundTightText(Element element, TextNode text) {
    Doc head = head(element);
    List<Doc> words = words(text, text.span());
    Doc content = Doc.row(Doc.text(">"), filled(words), Doc.text("</" + element.name()));
    boolean soleInterpolation =
        text.expressions().size() == 1
            && text.text().startsWith("{{")
            && text.text().endsWith("}}");
    String onOneLine = DocPrinter.print(Doc.group(head), "", 0, Integer.MAX_VALUE);
    if (soleInterpolation
        && !onOneLine.contains("\n")
        && source.indentAt(element.start()).length() + onOneLine.length() + ">{{".length()
            <= width) {
      return Doc.row(Doc.text(onOneLine), content, Doc.text(">"));
    }
    return Doc.group(
        soleInterpolation ? head : Doc.group(head),
        bindings.indent(Doc.SOFT_LINE, content),
        Doc.SOFT_LINE,
        Doc.text(">"));
  }

  /** A start tag without its closing bracket. */
  private Doc head(Element element) {
    Doc name = Doc.text("<" + element.name());
    Doc attributes =
        Doc.joined(element.attributes().stream().map(this::attribute).toList(), Doc.LINE);
    return element.attributes().isEmpty()
        ? name
        : staysOnLine(element)
            ? Doc.row(name, Doc.text(" "), attributes)
            : Doc.row(name, bindings.indent(Doc.LINE, attributes));
  }

  private static Doc closingBreak(Element element) {
    return staysOnLine(element)
        ? Doc.text(element.isSelfClosing() ? " " : "")
        : element.isSelfClosing() ? Doc.LINE : Doc.SOFT_LINE;
  }

  private static boolean staysOnLine(Element element) {
    return element.attributes().isEmpty()
        || (element.attributes().size() == 1 && element.attributes().get(0).isInterpolated());
  }

  private Doc attribute(Attribute attribute) {
    Span value = attribute.valueSpan().orElse(null);
    if (value == null
        || attribute.expressions().isEmpty()
        || !attribute.text().endsWith("\"")
        || value.text().isBlank()) {
      return Doc.text(attribute.text());
    }
    String open = attribute.name() + "=\"";
    Expr first = attribute.expressions().get(0);
    if (attribute.isInterpolated()) {
      return Doc.row(Doc.text(open), interpolated(value, attribute.expressions()), Doc.text("\""));
    } else if (attribute.form() == Attribute.Form.STRUCTURAL) {
      return bindings.enclosed(
          open, Doc.SOFT_LINE, bindings.parameters(value, attribute.expressions()), "\"");
    }
    boolean hugs =
        first instanceof Expr.MapLiteral
            || first instanceof Expr.ListLiteral
            || first instanceof Expr.Str
            || first instanceof Expr.Backticks;
    Doc expression =
        attribute.form() == Attribute.Form.EVENT ? bindings.of(first) : bindings.whole(first);
    return hugs
        ? Doc.row(Doc.text(open), expression, Doc.text("\""))
        : bindings.enclosed(open, Doc.SOFT_LINE, expression, "\"");
  }

  private Optional<Piece> header(Block block) {
    Span header = block.header();
    int open = header.text().indexOf('(');
    if (block.expression().isEmpty() || !isSpelledPlainly(block) || !endsLine(header.end())) {
      return Optional.empty();
    }
    Span parameters =
        source.span(header.start() + open + 1, header.start() + header.text().lastIndexOf(')'));
    return Optional.of(
        new Piece(
            header,
            () ->
                bindings.enclosed(
                    "@" + block.name() + " (",
                    Doc.SOFT_LINE,
                    bindings.parameters(parameters, block.expressions()),
                    ") {"),
            false));
  }

  /** A paragraph ends at an empty line, and at a line break beside an interpolation. */
  private void addParagraphs(TextNode text, List<Piece> pieces) {
    List<Span> words = isSpelledPlainly(text) ? wordsIn(text) : List.of();
    for (int first = 0, last = 0; last < words.size(); last++) {
      if (last + 1 < words.size() && !partsParagraphs(words.get(last), words.get(last + 1))) {
        continue;
      }
      Span paragraph = words.get(first).to(words.get(last));
      if (source.startsLine(paragraph.start())
          && endsLine(paragraph.end())
          && paragraph.start() > text.start()
          && (first == last || overflows(paragraph))) {
        pieces.add(new Piece(paragraph, () -> filled(words(text, paragraph)), first < last));
      }
      first = last + 1;
    }
  }

  private boolean partsParagraphs(Span word, Span next) {
    int start = word.end();
    int end = next.start();
    long breaks = source.span(start, end).text().chars().filter(c -> c == '\n').count();
    return breaks > (word.text().endsWith("}}") || next.text().startsWith("{{") ? 0 : 1);
  }

  private boolean overflows(Span paragraph) {
    return source
        .span(source.lineStart(paragraph.start()), paragraph.end())
        .text()
        .lines()
        .anyMatch(line -> line.length() > width);
  }

  /** The runs of a text between its whitespace; that in an interpolation does not count. */
  private List<Span> wordsIn(TextNode text) {
    List<Span> marked = text.expressions().stream().map(this::withMarks).toList();
    List<Span> words = new ArrayList<>();
    for (int start = text.start(), at = start; at <= text.end(); at++) {
      int offset = at;
      if (at == text.end()
          || (source.text().charAt(at) <= ' '
              && marked.stream()
                  .noneMatch(span -> span.start() <= offset && offset < span.end()))) {
        if (at > start) {
          words.add(source.span(start, at));
        }
        start = at + 1;
      }
    }
    return words;
  }

  private List<Doc> words(TextNode text, Span range) {
    return wordsIn(text).stream()
        .filter(range::contains)
        .map(
            word -> interpolated(word, text.expressions().stream().filter(word::contains).toList()))
        .toList();
  }

  private static Doc filled(List<Doc> words) {
    return Doc.row(
        Stream.concat(
                words.stream().limit(1),
                words.stream().skip(1).map(word -> Doc.group(Doc.LINE, word)))
            .toList());
  }

  private Doc interpolated(Span range, List<Expr> expressions) {
    List<Doc> parts = new ArrayList<>();
    int at = range.start();
    for (Expr expression : expressions) {
      Span marked = withMarks(expression);
      parts.add(Doc.text(source.span(at, marked.start()).text()));
      parts.add(bindings.enclosed("{{", Doc.LINE, bindings.of(expression), "}}"));
      at = marked.end();
    }
    parts.add(Doc.text(source.span(at, range.end()).text()));
    return Doc.row(parts);
  }

  private Span withMarks(Expr interpolated) {
    return source.span(
        source.text().lastIndexOf("{{", interpolated.start() - 2),
        source.text().indexOf("}}", interpolated.end()) + 2);
  }
}
