package dev.ngshift.recipes.classstyle;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.model.angular.Scopes;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One {@code ngClass} or {@code ngStyle}, as one component sees it. */
final class StylingUse {
  /**
   * What becomes of the attribute.
   *
   * @param attributes those that take its place, as the file must spell them; absent if it stays
   */
  record Verdict(Optional<List<String>> attributes, Reason reason, List<Located> places) {
    static Verdict manual(Reason reason, Located place) {
      return new Verdict(Optional.empty(), reason, List.of(place));
    }

    static Verdict safe(List<String> attributes) {
      return new Verdict(Optional.of(attributes), CommonReason.PROVEN, List.of());
    }

    Verdict doubting(Reason doubt, Located place) {
      return reason == CommonReason.PROVEN ? new Verdict(attributes, doubt, List.of(place)) : this;
    }
  }

  private final Snapshot snapshot;
  private final Template template;
  private final Element element;
  private final Attribute attribute;
  private final Styling styling;
  private final List<Declarable> directives;
  private final Rivals rivals;
  private final BindingWriter out;

  StylingUse(
      Snapshot snapshot, Template template, Element element, Attribute attribute, Styling styling) {
    this.snapshot = snapshot;
    this.template = template;
    this.element = element;
    this.attribute = attribute;
    this.styling = styling;
    this.out = new BindingWriter(attribute);
    this.directives =
        Scopes.of(snapshot).possiblyMatching(template.component(), SelectorTarget.of(element));
    this.rivals = new Rivals(snapshot, template.component(), element, styling, directives);
  }

  Verdict judge() {
    if (!isAngulars()) {
      return Verdict.manual(StylingReason.STYLING_DIRECTIVE_REPLACED, attribute);
    }
    UnknownElement unknown = new UnknownElement(snapshot, template.component(), element);
    if (unknown.inProgram()) {
      return Verdict.manual(StylingReason.STYLING_HIDES_UNKNOWN_ELEMENT, element.nameSpan());
    }
    Verdict verdict = ofAttribute();
    return unknown
        .inSpec()
        .map(spec -> verdict.doubting(StylingReason.STYLING_HIDES_UNKNOWN_ELEMENT, spec))
        .orElse(verdict);
  }

  private Verdict ofAttribute() {
    // Setting the whole attribute wipes what was set before it, and the directive came later than a
    // binding does.
    Optional<Attribute> wipes =
        element.attributes().stream()
            .filter(
                other ->
                    other.key().equals("attr." + styling.attribute)
                        || (styling == Styling.CLASS && other.key().equals("className")))
            .findFirst();
    if (wipes.isPresent()) {
      return Verdict.manual(StylingReason.STYLING_MAP_TAKEN, wipes.get());
    }
    Expr value = attribute.expression().map(Expr::unwrapped).orElse(null);
    if (value == null) {
      return ofText();
    }
    return value instanceof Expr.MapLiteral map
            && map.entries().stream().noneMatch(entry -> entry.text().startsWith("..."))
        ? ofEntries(map)
        : ofWhole(value);
  }

  private boolean isAngulars() {
    boolean inScope =
        directives.stream().anyMatch(this::isTheDirective)
            || !Scopes.of(snapshot).of(template.component()).unknown().isEmpty();
    return inScope
        && !element.isContainer()
        && !element.isTemplate()
        && !element.isSlot()
        && !element.isInIcuMessage()
        && element.attributes().stream()
            .noneMatch(
                other ->
                    other != attribute
                        && (other.key().equals(styling.input)
                            || other.key().startsWith(styling.input + ".")))
        && directives.stream()
            .allMatch(
                other ->
                    isTheDirective(other)
                        || (!other.inputs().containsKey(styling.input)
                            && other.selector().alternatives().stream()
                                .noneMatch(
                                    simple -> simple.attributes().containsKey(styling.input))));
  }

  private boolean isTheDirective(Declarable directive) {
    return directive.is("@angular/common", styling.directive);
  }

  /** The attribute's value stays a binding: as a static class it could match selectors. */
  private Verdict ofText() {
    if (styling == Styling.STYLE
        || (attribute.isInterpolated()
            && element.attribute(Attribute.Form.PLAIN, "class").isPresent())) {
      return Verdict.manual(StylingReason.STYLING_MAP_TAKEN, attribute);
    }
    String binding =
        attribute.isInterpolated()
            ? out.escape("class=" + out.quote())
                + out.spelled(attribute.valueSpan().orElseThrow())
                + out.escape(out.quote())
            : out.binding("class", out.escape(out.string(attribute.value())));
    return asMap(
        binding,
        attribute.isInterpolated()
            ? attribute.expressions().stream()
                .flatMap(part -> rivals.namesOf(template.component(), part).stream())
                .toList()
            : styling.namesInText(attribute.value()));
  }

  private Verdict ofWhole(Expr value) {
    if (value instanceof Expr.Empty) {
      return Verdict.safe(List.of());
    }
    Binding binding =
        template.views().bindings().stream()
            .filter(it -> it.attribute().orElse(null) == attribute)
            .findFirst()
            .orElseThrow();
    WholeValue whole = new WholeValue(snapshot, template.component(), binding, styling);
    WholeValue.Fit fit = whole.of(value);
    String text = out.spelled(attribute.valueSpan().orElseThrow());
    if (fit != WholeValue.Fit.SAME
        && styling == Styling.CLASS
        && value instanceof Expr.ListLiteral list
        && list.elements().stream().noneMatch(item -> item.text().startsWith("..."))) {
      // An array binding skips an item that holds several names.
      text =
          list.elements().size() == 1
              ? out.spelled(list.elements().get(0))
              : out.spelled(list) + out.escape(".join(" + out.string(" ") + ")");
      fit = WholeValue.Fit.SAME;
    } else if (fit == WholeValue.Fit.NEVER
        && value instanceof Expr.Infix infix
        && infix.operator().equals("&&")
        && whole.of(infix.right()) != WholeValue.Fit.NEVER) {
      text = out.spelled(infix.left()) + " ? " + out.spelled(infix.right()) + " : null";
      fit = whole.of(infix.right());
    }
    if (fit == WholeValue.Fit.NEVER) {
      return Verdict.manual(StylingReason.STYLING_KEY_NOT_BINDABLE, value);
    }
    Set<String> names = rivals.namesOf(template.component(), value);
    Verdict verdict = asMap(out.binding(styling.attribute, text), names);
    if (fit == WholeValue.Fit.UNPROVEN) {
      return verdict.doubting(StylingReason.STYLING_VALUE_NOT_FIXED, value);
    }
    // The directive removes a static name for an undefined value, and a map falls back on it.
    return (!whole.isText(value)
                && !(value instanceof Expr.ListLiteral)
                && names.stream().anyMatch(rivals::isFixed))
            || isImportant(value)
        ? verdict.doubting(StylingReason.STYLING_VALUE_DIFFERS, value)
        : verdict;
  }

  private Verdict asMap(String binding, Collection<String> names) {
    return mapObstacle().orElseGet(() -> against(names, List.of(binding)));
  }

  private Optional<Verdict> mapObstacle() {
    boolean unknownComponent =
        !HtmlElements.isStandard(element.localName())
            && directives.stream().noneMatch(Declarable::isComponent)
            && !Scopes.of(snapshot).of(template.component()).unknown().isEmpty();
    return rivals
        .mapUser()
        .map(user -> Verdict.manual(StylingReason.STYLING_MAP_TAKEN, user))
        .or(
            () ->
                Optional.of(Verdict.manual(CommonReason.LIBRARY_NOT_INSTALLED, element.nameSpan()))
                    .filter(it -> unknownComponent));
  }

  private Verdict against(Collection<String> names, List<String> attributes) {
    Optional<Located> rival =
        names.stream().flatMap(name -> rivals.binding(name).stream()).findFirst();
    if (rival.isPresent()) {
      return Verdict.manual(StylingReason.STYLING_NAME_SET_TWICE, rival.get());
    }
    Verdict verdict = Verdict.safe(attributes);
    return names.stream().anyMatch(name -> rivals.library(name).isPresent())
        ? verdict.doubting(StylingReason.LIBRARY_MAY_SET_CLASS, attribute)
        : verdict;
  }

  private Verdict ofEntries(Expr.MapLiteral map) {
    Set<String> names = new LinkedHashSet<>();
    List<String> single = new ArrayList<>();
    List<Expr.MapEntry> others = new ArrayList<>();
    for (Expr.MapEntry entry : map.entries()) {
      List<String> own = styling.namesInKey(entry.key()).stream().distinct().toList();
      if (own.stream().anyMatch(names::contains)) {
        return Verdict.manual(StylingReason.STYLING_NAME_SET_TWICE, entry.keySpan());
      }
      names.addAll(own);
      List<String> keys = styling == Styling.CLASS ? own : List.of(entry.key());
      // Each copy of a pipe would subscribe for itself.
      if (keys.stream().allMatch(key -> styling.bindingFor(key).isPresent())
          && (keys.size() == 1 || !entry.value().hasPipe())) {
        keys.forEach(
            key ->
                single.add(
                    out.binding(
                        styling.bindingFor(key).orElseThrow(),
                        styling == Styling.CLASS && rivals.isFixed(key)
                            ? out.asBoolean(entry.value())
                            : out.bare(entry.value()))));
      } else {
        others.add(entry);
      }
    }
    if (!others.isEmpty()) {
      if (styling == Styling.STYLE
          || others.stream()
              .anyMatch(
                  entry -> styling.namesInKey(entry.key()).stream().anyMatch(rivals::isFixed))) {
        return Verdict.manual(StylingReason.STYLING_KEY_NOT_BINDABLE, others.get(0).keySpan());
      } else if (mapObstacle().isPresent()) {
        return mapObstacle().get();
      }
      single.add(out.binding("class", out.classText(others)));
    }
    Verdict verdict = against(names, single);
    return map.entries().stream()
        .filter(
            entry ->
                styling == Styling.STYLE
                    && (isImportant(entry.value())
                        || (rivals.isFixed(styling.namesInKey(entry.key()).get(0))
                            && BindingWriter.mayBeUndefined(entry.value()))))
        .findFirst()
        .map(entry -> verdict.doubting(StylingReason.STYLING_VALUE_DIFFERS, entry))
        .orElse(verdict);
  }

  /** The browser ignores such a value from the directive, while a binding applies it. */
  private boolean isImportant(Expr value) {
    return styling == Styling.STYLE
        && value.descendants(Expr.Str.class).stream()
            .anyMatch(string -> string.value().contains("!important"));
  }
}
