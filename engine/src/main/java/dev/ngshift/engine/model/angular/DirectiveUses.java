package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.View;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The elements on which the workspace's components and directives may stand. Scopes are asked only
 * where two share a selector, so there can be too many, but never too few.
 */
public final class DirectiveUses {
  /**
   * One element whose selector fits.
   *
   * @param structural the attribute with a star, if the directive stands on the template that this
   *     makes
   */
  public record Use(Template template, Element element, Optional<Attribute> structural)
      implements Located {
    @Override
    public Span span() {
      return element.startTag();
    }

    /** The view that creates and destroys the instance. */
    public View view() {
      return structural.isEmpty() && element.structural().isPresent()
          ? template.views().inside(element)
          : template.views().around(element);
    }

    /** Whether an input gets a value here, from a binding or a plain attribute. */
    public boolean sets(String input) {
      return structural.isPresent()
          ? microsyntax(input).findAny().isPresent()
          : attributes(input).findAny().isPresent();
    }

    /** The expressions that an input is bound to. */
    public List<Expr> bound(String input) {
      return (structural.isPresent()
              ? microsyntax(input).flatMap(part -> part.value().stream())
              : attributes(input).flatMap(attribute -> attribute.expression().stream()))
          .toList();
    }

    private Stream<Microsyntax.Input> microsyntax(String input) {
      return structural.orElseThrow().microsyntax().stream()
          .flatMap(
              part ->
                  part instanceof Microsyntax.Input named && named.key().equals(input)
                      ? Stream.of(named)
                      : Stream.empty());
    }

    private Stream<Attribute> attributes(String input) {
      return Stream.of(Attribute.Form.PLAIN, Attribute.Form.PROPERTY, Attribute.Form.TWO_WAY)
          .flatMap(form -> element.attribute(form, input).stream());
    }
  }

  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private @Nullable Map<ClassDeclaration, List<Use>> uses;
  private @Nullable Map<ClassDeclaration, List<Use>> referenced;

  private DirectiveUses(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
  }

  public static DirectiveUses of(Snapshot snapshot) {
    return snapshot.shared(DirectiveUses.class, DirectiveUses::new);
  }

  private Map<ClassDeclaration, List<Use>> index(Predicate<Element> wanted) {
    Map<ClassDeclaration, List<Use>> found = new HashMap<>();
    for (Template template : Templates.of(snapshot).all()) {
      for (Element element : template.elements()) {
        if (wanted.test(element)) {
          add(found, SelectorTarget.of(element), new Use(template, element, Optional.empty()));
          element
              .structural()
              .ifPresent(
                  star ->
                      add(
                          found,
                          SelectorTarget.of(star),
                          new Use(template, element, Optional.of(star))));
        }
      }
    }
    return found;
  }

  private void add(Map<ClassDeclaration, List<Use>> index, SelectorTarget target, Use use) {
    on(use.template().component(), target)
        .forEach(
            directive ->
                index.computeIfAbsent(directive.declaration(), key -> new ArrayList<>()).add(use));
  }

  /** The workspace's directives that may stand on an element in a component's template. */
  public List<Declarable> on(AngularClass component, SelectorTarget target) {
    List<Declarable> fitting = Declarables.of(snapshot).ofWorkspace().matching(target);
    // A spec's own components get their scope from TestBed, which the model does not follow.
    boolean ambiguous =
        fitting.size() > 1
            && !component.isInTest()
            && fitting.stream()
                .filter(directive -> !directive.declaration().isInTest())
                .collect(
                    Collectors.groupingBy(
                        directive -> directive.selector().alternatives(), Collectors.counting()))
                .values()
                .stream()
                .anyMatch(count -> count > 1);
    return ambiguous
        ? Scopes.of(snapshot).possiblyMatching(component, target).stream()
            .filter(directive -> !directive.isFromLibrary())
            .toList()
        : fitting;
  }

  /** The uses of just this class. */
  public List<Use> of(ClassDeclaration type) {
    if (uses == null) {
      uses = index(element -> true);
    }
    return Collections.unmodifiableList(uses.getOrDefault(type, List.of()));
  }

  /**
   * The uses of just this class on elements that have a template reference, which are far quicker
   * to find.
   */
  public List<Use> referenced(ClassDeclaration type) {
    if (referenced == null) {
      referenced = index(element -> !element.attributes(Attribute.Form.REFERENCE).isEmpty());
    }
    return Collections.unmodifiableList(referenced.getOrDefault(type, List.of()));
  }

  /** The uses of a class and of all that extend it. */
  public List<Use> withDescendants(ClassDeclaration type) {
    return hierarchy.withDescendants(type).stream().flatMap(at -> of(at).stream()).toList();
  }
}
