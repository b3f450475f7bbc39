package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Markup;
import java.util.ArrayList;
import java.util.List;

/** Edits of start and end tags. */
public final class Tags {
  private Tags() {}

  /** The ranges that go with some attributes, so that the others stay lined up. */
  public static List<Span> removals(Element element, List<Attribute> dropped) {
    Text source = element.span().source();
    List<Attribute> all = element.attributes();
    if (element.hasCommentInTag()) {
      return all.stream().filter(dropped::contains).map(Attribute::withSpacesBefore).toList();
    }
    if (dropped.size() == all.size()) {
      return List.of(
          source.span(
              element.nameSpan().end(),
              element.isSelfClosing()
                  ? all.get(all.size() - 1).end()
                  : element.startTag().end() - 1));
    }
    List<Span> ranges = new ArrayList<>();
    for (int first = 0; first < all.size(); first++) {
      if (dropped.contains(all.get(first))
          && (first == 0 || !dropped.contains(all.get(first - 1)))) {
        int next = first;
        while (next < all.size() && dropped.contains(all.get(next))) {
          next++;
        }
        boolean givesItsPlace =
            next < all.size() && (first == 0 || source.startsLine(all.get(first).start()));
        ranges.add(
            givesItsPlace
                ? source.span(all.get(first).start(), all.get(next).start())
                : source.span(all.get(first - 1).end(), all.get(next - 1).end()));
      }
    }
    return ranges;
  }

  /**
   * The end tags that HTML let the author leave out of a node. A block between two elements stops
   * the one from ending the other.
   */
  static String impliedEnd(Markup node) {
    if (!(node instanceof Element element)
        || element.isVoid()
        || element.isSelfClosing()
        || element.endTag().isPresent()) {
      return "";
    }
    List<Markup> children = element.children();
    return (children.isEmpty() ? "" : impliedEnd(children.get(children.size() - 1)))
        + "</"
        + element.name()
        + ">";
  }

  /** An attribute with a space before it. */
  public static String attribute(String name, String value) {
    return " "
        + name
        + (value.contains("\"") && !value.contains("'")
            ? "='" + value + "'"
            : "=\"" + value.replace("\"", "&quot;") + "\"");
  }
}
