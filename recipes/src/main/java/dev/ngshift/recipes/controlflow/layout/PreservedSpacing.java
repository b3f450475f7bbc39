package dev.ngshift.recipes.controlflow.layout;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.Projection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether a site's blocks can go on lines of their own although Angular preserves
 * whitespace there. That adds to runs of whitespace, which a browser shows as one space.
 */
public final class PreservedSpacing {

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

  public PreservedSpacing(Conversion conversion) {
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
  public boolean addsOnlyToSpaces() {
    return elements.stream()
            .allMatch(
                element ->
                    hasSpaceAround(element)
                        && !Whitespace.isPreservedIn(element.parent())
                        && !new Projection(conversion, element).matters())
        && (conversion.directive.sort() != Directive.Sort.FOR || mayPartRows());
  }

  /** Whether a style or some code may tell a longer run of whitespace from a shorter one. */
  public boolean mayShow() {
    WhitespaceWatchers watchers = WhitespaceWatchers.of(snapshot);
    return watchers.watch(conversion.template.component())
        || watchers.watchInside(conversion.directive.element())
        || elements.stream()
            .anyMatch(element -> watchers.watchAround(conversion.template, element));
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
