package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.IcuCase;
import dev.ngshift.engine.template.IcuMessage;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TextNode;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Which whitespace of a template is rendered, and which is only layout. */
public final class Whitespace {
  private static final Set<String> VERBATIM =
      Set.of("pre", "template", "textarea", "script", "style");

  private static final Pattern SPACES =
      Pattern.compile(
          "(?:[\\s\\h]|&(?:nbsp|ngsp|ensp|emsp|thinsp|#32|#160|#x0*(?:20|a0));)*+",
          Pattern.CASE_INSENSITIVE);

  private Whitespace() {}

  /** Whether a node, or one around it, keeps the whitespace inside it. */
  public static boolean isPreservedIn(Markup node) {
    return preserves(node) || node.ancestors().stream().anyMatch(Whitespace::preserves);
  }

  private static boolean preserves(Markup node) {
    return node instanceof Element element
        && (VERBATIM.contains(element.name())
            || element.attribute(Attribute.Form.PLAIN, "ngPreserveWhitespaces").isPresent());
  }

  /** The element that makes a node part of a translated message. */
  public static Optional<Attribute> messageAround(Markup node) {
    return node.ancestors().stream().flatMap(around -> message(around).stream()).findFirst();
  }

  public static Optional<Attribute> message(Markup node) {
    return node instanceof Element element
        ? element.attribute(Attribute.Form.PLAIN, "i18n")
        : Optional.empty();
  }

  /**
   * The offsets at which a line's indentation is content: it is rendered, is part of a value, or
   * goes into a message's id.
   */
  public static BitSet frozen(Document document) {
    return document
        .memo()
        .get(
            Whitespace.class,
            () -> {
              BitSet frozen = new BitSet();
              Consumer<Located> freeze = place -> frozen.set(place.start(), place.end() + 1);
              for (Markup node : document.descendants(Markup.class)) {
                if (node instanceof IcuCase) {
                  freeze.accept(node);
                } else if (node instanceof Element element) {
                  if (preserves(element)
                      || message(element)
                          .filter(marker -> !marker.value().contains("@@"))
                          .isPresent()) {
                    freeze.accept(element.content());
                  }
                  element.attributes(Attribute.Form.PLAIN).stream()
                      .filter(
                          attribute ->
                              !attribute.key().equals("class") && !isOneInterpolation(attribute))
                      .forEach(attribute -> attribute.valueSpan().ifPresent(freeze));
                }
                node.expressions().stream()
                    .flatMap(expression -> expression.descendants().stream())
                    .filter(
                        part ->
                            (part instanceof Expr.Str || part instanceof Expr.Backticks)
                                && part.text().contains("\n"))
                    .forEach(
                        part ->
                            freeze.accept(
                                part.span().source() == document.span().source() ? part : node));
              }
              return frozen;
            });
  }

  private static boolean isOneInterpolation(Attribute attribute) {
    return attribute.expressions().size() == 1
        && attribute.value().startsWith("{{")
        && attribute.value().endsWith("}}");
  }

  /** The comment that has the line above a node to itself. */
  public static Optional<Markup> commentAbove(Markup node) {
    return node.previous()
        .filter(
            gap ->
                gap instanceof TextNode text
                    && text.isBlank()
                    && text.text().lines().count() + (text.text().endsWith("\n") ? 1 : 0) == 2)
        .flatMap(Markup::previous)
        .filter(
            comment ->
                comment instanceof MarkupComment
                    && comment.span().source().startsLine(comment.start()));
  }

  /** A range without the whitespace at its ends. */
  public static Span trimmed(Span range) {
    String text = range.source().text();
    int start = range.start();
    int end = range.end();
    while (start < end && text.charAt(start) <= ' ') {
      start++;
    }
    while (end > start && text.charAt(end - 1) <= ' ') {
      end--;
    }
    return range.source().span(start, end);
  }

  /**
   * Whether whitespace can be put at both ends of an element's content, or changed there, without
   * showing.
   */
  public static boolean hasLooseEnds(Element element) {
    List<Markup> children = element.children();
    Span inner = trimmed(element.content());
    return children.isEmpty()
        || ((!isText(children.get(0)) || inner.start() > element.content().start())
            && (!isText(children.get(children.size() - 1))
                || inner.end() < element.content().end()));
  }

  private static boolean isText(Markup node) {
    return node instanceof IcuMessage || (node instanceof TextNode text && !text.isBlank());
  }

  /**
   * Whether text after a node would be lost behind an {@code @if} or {@code @for}. In its search
   * for an {@code @else}, Angular drops all that JavaScript would trim, a no-break space too.
   */
  public static boolean isSwallowedAfter(Markup node, boolean preserved) {
    for (Markup next = node.next().orElse(null);
        next instanceof TextNode || next instanceof MarkupComment;
        next = next.next().orElse(null)) {
      if (next instanceof TextNode text) {
        if (!SPACES.matcher(text.text()).matches()) {
          return false;
        } else if (preserved || !text.isBlank() || text.next().orElse(null) instanceof IcuMessage) {
          return true;
        }
      }
    }
    return false;
  }
}
