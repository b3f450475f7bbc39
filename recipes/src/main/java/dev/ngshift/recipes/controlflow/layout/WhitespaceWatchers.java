package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.controlflow.Renderers;
import dev.ngshift.recipes.shared.ByName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The styles and the code that may tell a longer run of whitespace from a shorter one. */
final class WhitespaceWatchers {
  private static final List<String> TEXT_READERS =
      List.of(
          "textContent",
          "innerHTML",
          "outerHTML",
          "childNodes",
          "firstChild",
          "toMatchSnapshot",
          "toMatchInlineSnapshot");

  private final Snapshot snapshot;
  private final StyleRules styles;
  private final Map<ClassDeclaration, Boolean> watched = new HashMap<>();

  private WhitespaceWatchers(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.styles = StyleRules.of(snapshot);
  }

  static WhitespaceWatchers of(Snapshot snapshot) {
    return snapshot.shared(WhitespaceWatchers.class, WhitespaceWatchers::new);
  }

  /** Whether a component may inherit such a style, or it or a spec reads its text. */
  boolean watch(AngularClass component) {
    return watched.computeIfAbsent(
        component.declaration(), key -> inheritsStyle(component) || isRead(component));
  }

  /**
   * Whether such a style may apply to lines in an element. Those in a {@code pre} are never
   * indented anew.
   */
  boolean watchInside(Element element) {
    return element.descendants(Element.class).stream()
        .anyMatch(
            inner ->
                !Whitespace.isPreservedIn(inner)
                    && inner.content().text().contains("\n")
                    && styles.mayKeepWhitespace(inner));
  }

  /**
   * Whether such a style may apply around an element, or around a slot that it is projected into.
   */
  boolean watchAround(Template template, Element element) {
    return element.elementsAround().stream()
        .flatMap(parent -> Stream.concat(Stream.of(parent), aroundSlotsOf(template, parent)))
        .anyMatch(styles::mayKeepWhitespace);
  }

  private Stream<Element> aroundSlotsOf(Template template, Element host) {
    return DirectiveUses.of(snapshot).on(template.component(), SelectorTarget.of(host)).stream()
        .flatMap(directive -> Templates.of(snapshot).behind(directive).stream())
        .flatMap(view -> view.elements().stream())
        .filter(Element::isSlot)
        .flatMap(slot -> slot.elementsAround().stream());
  }

  private boolean inheritsStyle(AngularClass component) {
    return Renderers.hostsAround(snapshot, component).stream()
        .anyMatch(
            use ->
                styles.mayKeepWhitespace(use.element())
                    || watchAround(use.template(), use.element()));
  }

  private boolean isRead(AngularClass component) {
    return Stream.concat(
            Stream.of(component.declaration().script()),
            Renderers.specsOf(snapshot, component).stream())
        .flatMap(script -> TEXT_READERS.stream().flatMap(name -> script.mentions(name).stream()))
        .anyMatch(reader -> !looksForWords(reader.parent()));
  }

  /** Words on one line are still found in a text whose line breaks have changed. */
  @ByName("Any other matcher counts as one that can tell the whitespace")
  private static boolean looksForWords(Node text) {
    return text.passedTo()
        .flatMap(Node::accessedBy)
        .flatMap(Node::calledBy)
        .filter(matcher -> matcher.methodName().equals("toContain"))
        .flatMap(matcher -> matcher.argument(0))
        .flatMap(wanted -> wanted.as(StringLiteral.class))
        .filter(words -> !words.value().contains("\n"))
        .isPresent();
  }
}
