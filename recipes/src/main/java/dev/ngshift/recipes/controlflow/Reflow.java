package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether a site's blocks can go on lines of their own although Angular preserves
 * whitespace there. That adds to runs of whitespace, which a browser shows as one space.
 */
final class Reflow {
  private static final List<String> TEXT_READERS =
      List.of(
          "textContent",
          "innerHTML",
          "outerHTML",
          "childNodes",
          "firstChild",
          "toMatchSnapshot",
          "toMatchInlineSnapshot");

  /** Whitespace between these is never laid out. */
  private static final Set<String> UNSPACED =
      Set.of("option", "optgroup", "tr", "td", "th", "tbody", "col", "source", "track");

  private static final Set<String> BLOCKS =
      Set.of(
          "div",
          "p",
          "li",
          "ul",
          "ol",
          "dl",
          "dt",
          "dd",
          "section",
          "article",
          "fieldset",
          "figure",
          "table",
          "h1",
          "h2",
          "h3",
          "h4",
          "h5",
          "h6");

  private final Conversion conversion;
  private final Snapshot snapshot;
  private final List<Element> elements;

  Reflow(Conversion conversion) {
    Directive site = conversion.directive;
    this.conversion = conversion;
    this.snapshot = conversion.snapshot;
    this.elements =
        Stream.concat(
                Stream.of(site),
                site.sort() == Directive.Sort.SWITCH
                    ? site.cases(conversion.template.document()).stream()
                    : Stream.empty())
            .map(Directive::element)
            .toList();
  }

  /**
   * Whether there is whitespace already wherever lines would add some. Text in a block would change
   * its content slot.
   */
  boolean addsOnlyToSpaces() {
    return elements.stream()
            .allMatch(
                element ->
                    hasSpaceAround(element)
                        && !Whitespace.isPreservedIn(element.parent())
                        && !new Projection(conversion, element).matters())
        && (conversion.directive.sort() != Directive.Sort.FOR || mayPartRows());
  }

  /** Whether a style or some code may tell a longer run of whitespace from a shorter one. */
  boolean mayShow() {
    AngularClass component = conversion.template.component();
    Stream<Element> around =
        Stream.concat(
            elements.stream().flatMap(element -> surroundings(conversion.template, element)),
            Renderers.hostsAround(snapshot, component).stream()
                .flatMap(
                    use ->
                        Stream.concat(
                            Stream.of(use.element()),
                            surroundings(use.template(), use.element()))));
    // The lines in a pre are never indented anew.
    Stream<Element> inside =
        conversion.directive.element().descendants(Element.class).stream()
            .filter(
                element ->
                    !Whitespace.isPreservedIn(element) && element.content().text().contains("\n"));
    return Stream.concat(around, inside).anyMatch(StyleRules.of(snapshot)::mayKeepWhitespace)
        || Stream.concat(
                Stream.of(component.declaration().script()),
                Renderers.specsOf(snapshot, component).stream())
            .flatMap(
                script -> TEXT_READERS.stream().flatMap(name -> script.mentions(name).stream()))
            .anyMatch(reader -> !looksForWords(reader.parent()));
  }

  /** Words on one line are still found in a text whose line breaks have changed. */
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

  /** The elements around one, with those around the slots that it may be projected into. */
  private Stream<Element> surroundings(Template template, Element element) {
    return parents(element)
        .flatMap(
            parent ->
                Stream.concat(
                    Stream.of(parent),
                    DirectiveUses.of(snapshot)
                        .on(template.component(), SelectorTarget.of(parent))
                        .stream()
                        .flatMap(
                            host ->
                                AngularClasses.of(snapshot)
                                    .get(host.declaration())
                                    .flatMap(Templates.of(snapshot)::get)
                                    .stream())
                        .flatMap(view -> view.elements().stream())
                        .filter(Projection::isSlot)
                        .flatMap(Reflow::parents)));
  }

  private static Stream<Element> parents(Element element) {
    return element.ancestors().stream().filter(Element.class::isInstance).map(Element.class::cast);
  }

  /**
   * Angular drops the whitespace behind a block, so that before an element is only as good as that
   * before the blocks above it.
   */
  private static boolean hasSpaceAround(Element element) {
    Markup first = element;
    for (Markup at = element.previous().orElse(null);
        at != null && (at.isTrivia() || at instanceof Block);
        at = at.previous().orElse(null)) {
      first = at instanceof Block ? at : first;
    }
    return Lines.standsAlone(element) && first.span().source().startsLine(first.start());
  }

  /**
   * The rows of {@code ngFor} touch each other, and those of a block on lines would have a space
   * between them.
   */
  private boolean mayPartRows() {
    Directive loop = conversion.directive;
    Element row = loop.element();
    if (loop.input("ngForTemplate").isPresent()) {
      return false;
    } else if (row.isContainer() || row.isTemplate()) {
      return row.children().stream()
          .findFirst()
          .filter(
              first -> first instanceof TextNode && Character.isWhitespace(first.text().charAt(0)))
          .isPresent();
    }
    return UNSPACED.contains(row.localName())
        || (row.qualifiedName().startsWith("svg:")
            && !Set.of("svg", "tspan", "textPath", "a").contains(row.localName()))
        || (BLOCKS.contains(row.localName())
            && conversion.matching(SelectorTarget.of(row)).stream()
                .noneMatch(Declarable::isComponent)
            && !StyleRules.of(snapshot).mayBeInline(row));
  }
}
