package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Markup;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How a template is laid out on its lines. */
public final class Lines {
  private Lines() {}

  /**
   * The commonest indentation of an element against its parent. Aligned attributes say nothing of
   * it.
   */
  public static Optional<String> step(Document document) {
    return document
        .memo()
        .get(
            Lines.class,
            () ->
                document.elements().stream()
                    .flatMap(element -> stepOf(element).stream())
                    .collect(
                        Collectors.groupingBy(step -> step, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey));
  }

  private static Optional<String> stepOf(Element element) {
    Text source = element.span().source();
    Markup parent = element.parent();
    if (parent instanceof Document
        || !source.startsLine(element.start())
        || !source.startsLine(parent.start())) {
      return Optional.empty();
    }
    String outer = source.indentAt(parent.start());
    String inner = source.indentAt(element.start());
    return inner.startsWith(outer)
        ? Optional.of(inner.substring(outer.length()))
            .filter(step -> !step.isEmpty() && !step.equals(" "))
        : Optional.empty();
  }

  /** Whether a node has its lines to itself, and with that whitespace on both sides. */
  public static boolean standsAlone(Markup node) {
    Text source = node.span().source();
    return source.startsLine(node.start())
        && source.span(node.end(), source.lineEnd(node.end())).text().isBlank();
  }
}
