package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Microsyntax;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One use of a structural directive of {@code @angular/common}, with a star or in its long form.
 *
 * @param attribute the star attribute, or the one that holds the main input
 */
public record Directive(Sort sort, Element element, Attribute attribute) implements Located {
  /** Which directive it is. */
  public enum Sort {
    IF("NgIf", "ngIf", "ngIfThen ngIfElse"),
    FOR("NgForOf", "ngForOf", "ngFor ngForTrackBy ngForTemplate"),
    SWITCH("NgSwitch", "ngSwitch", ""),
    CASE("NgSwitchCase", "ngSwitchCase", ""),
    DEFAULT("NgSwitchDefault", "ngSwitchDefault", "");

    final String className;
    public final String mainKey;
    private final String otherKeys;

    Sort(String className, String mainKey, String otherKeys) {
      this.className = className;
      this.mainKey = mainKey;
      this.otherKeys = otherKeys;
    }

    boolean takes(String key) {
      return key.equals(mainKey) || List.of(otherKeys.split(" ")).contains(key);
    }
  }

  private static final Map<String, Sort> STARRED =
      Map.of(
          "ngIf",
          Sort.IF,
          "ngFor",
          Sort.FOR,
          "ngSwitchCase",
          Sort.CASE,
          "ngSwitchDefault",
          Sort.DEFAULT);
  private static final Map<String, Sort> BOUND =
      Stream.of(Sort.values()).collect(Collectors.toMap(sort -> sort.mainKey, sort -> sort));

  /** Every use in a template, outer ones first. */
  static List<Directive> allIn(Document document) {
    return document
        .memo()
        .get(
            Directive.class,
            () ->
                document.elements().stream().flatMap(element -> allOn(element).stream()).toList());
  }

  /** The uses on one element; the one with the star is outside the others, and so comes first. */
  public static List<Directive> allOn(Element element) {
    List<Directive> found = new ArrayList<>(0);
    for (Attribute attribute : element.attributes()) {
      boolean starred = attribute.form() == Attribute.Form.STRUCTURAL;
      Sort sort =
          starred
              ? STARRED.get(attribute.key())
              : isInput(attribute) ? BOUND.get(attribute.key()) : null;
      if (sort != null) {
        found.add(starred ? 0 : found.size(), new Directive(sort, element, attribute));
      }
    }
    return found;
  }

  private static boolean isInput(Attribute attribute) {
    return attribute.form() == Attribute.Form.PROPERTY || attribute.form() == Attribute.Form.PLAIN;
  }

  @Override
  public Span span() {
    return attribute.span();
  }

  public boolean isStarred() {
    return attribute.form() == Attribute.Form.STRUCTURAL;
  }

  boolean isCase() {
    return sort == Sort.CASE || sort == Sort.DEFAULT;
  }

  /** The attributes that make it up. */
  public List<Attribute> attributes() {
    return isStarred() || sort == Sort.SWITCH
        ? List.of(attribute)
        : element.attributes().stream()
            .filter(
                it -> it.form() == Attribute.Form.VARIABLE || (isInput(it) && sort.takes(it.key())))
            .toList();
  }

  /** The expression that is bound to one of its inputs. */
  public Optional<Expr> input(String key) {
    Optional<Expr> bound =
        isStarred()
            ? attribute.microsyntax().stream()
                .flatMap(
                    part ->
                        part instanceof Microsyntax.Input input && input.key().equals(key)
                            ? input.value().stream()
                            : Stream.<Expr>empty())
                .reduce((first, last) -> last)
            : element.attribute(Attribute.Form.PROPERTY, key).flatMap(Attribute::expression);
    return bound.filter(expression -> !(expression instanceof Expr.Empty));
  }

  /** Its condition, collection or value. */
  public Expr value() {
    return input(sort.mainKey)
        .orElseThrow(
            () -> Obstacle.irregular(this, "No expression is bound to " + sort.mainKey + "."));
  }

  /** What selectors see of the template, or for a switch of the element. */
  SelectorTarget target() {
    return isStarred() ? SelectorTarget.of(attribute) : SelectorTarget.of(element);
  }

  /** The cases that belong to a switch. */
  public List<Directive> cases(Document document) {
    return allIn(document).stream()
        .filter(
            it ->
                it.isCase()
                    && it.owningSwitch().filter(owner -> owner.element == element).isPresent())
        .toList();
  }

  /** The switch that a case belongs to. */
  Optional<Directive> owningSwitch() {
    return element.elementsAround().stream()
        .flatMap(around -> allOn(around).stream())
        .filter(it -> it.sort == Sort.SWITCH)
        .findFirst();
  }
}
