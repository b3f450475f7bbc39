package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.Obstacle;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What goes between a block's braces. */
public sealed interface Body {
  /**
   * An element without some of its attributes; a template that must stay for its {@code i18n}
   * becomes a container.
   */
  record Whole(Element element, List<Attribute> dropped, boolean asContainer) implements Body {}

  /** The children of a container or template. */
  record Content(Element element) implements Body {}

  /** A template that stays where it is declared; the context is empty if it needs none. */
  record Outlet(String template, String context) implements Body {}

  /** The content that a directive shows. */
  static Body of(Conversion conversion, Directive directive) {
    Element element = directive.element();
    if (!directive.isStarred()) {
      return ofTemplate(element);
    }
    return isBareContainer(conversion, directive)
        ? new Content(element)
        : new Whole(element, directive.attributes(), false);
  }

  /**
   * What is worth keeping of an element that is never shown, because another template takes its
   * place.
   */
  static List<MarkupComment> remainsOf(Element unshown) {
    unshown.descendants(Element.class).stream()
        .filter(Element::isSlot)
        .findFirst()
        .ifPresent(
            slot -> {
              throw Obstacle.irregular(
                  slot,
                  "This slot is never shown, but takes content that would appear elsewhere without it.");
            });
    return unshown.descendants(MarkupComment.class);
  }

  static Body ofTemplate(Element template) {
    // A prefix gives the children their namespace.
    return Whitespace.message(template).isEmpty() && template.name().equals("ng-template")
        ? new Content(template)
        : new Whole(
            template,
            template.attributes().stream()
                .filter(attribute -> !attribute.name().equals("i18n"))
                .toList(),
            true);
  }

  /** Whether a directive stands on an {@code ng-container} that has no other job. */
  static boolean isBareContainer(Conversion conversion, Directive directive) {
    Element element = directive.element();
    return element.name().equals("ng-container")
        && element.attributes().size() == 1
        && conversion.matching(new SelectorTarget("ng-container", Map.of(), Set.of())).isEmpty();
  }
}
