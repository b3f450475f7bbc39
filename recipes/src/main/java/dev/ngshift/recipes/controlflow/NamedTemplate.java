package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.HtmlElements;
import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.IcuMessage;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.engine.template.View;
import dev.ngshift.recipes.controlflow.conditions.Narrowing;
import dev.ngshift.recipes.controlflow.layout.Body;
import dev.ngshift.recipes.controlflow.layout.Lines;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The template that an {@code else}, {@code then} or {@code template} key names. It moves into the
 * block if nothing can tell the difference.
 */
public final class NamedTemplate {
  private final Conversion conversion;
  private final Expr expression;
  private final @Nullable TemplateVariable reference;

  public NamedTemplate(Conversion conversion, Expr expression) {
    this.conversion = conversion;
    this.expression = expression;
    this.reference =
        conversion
            .reads()
            .variable(expression.unwrapped())
            .filter(
                variable ->
                    variable.sort() == TemplateVariable.Sort.REFERENCE
                        && variable.key().isEmpty()
                        && ((Element) variable.owner()).isTemplate())
            .orElse(null);
  }

  /** Whether it is an {@code ng-template} of the same component, rather than any value. */
  public boolean isLocal() {
    return reference != null;
  }

  private Element element() {
    return (Element) Objects.requireNonNull(reference).owner();
  }

  /** The keys of its context that a local template reads. */
  public List<String> keysRead() {
    Reads reads = conversion.reads();
    return reads.declaredBy(element(), TemplateVariable.Sort.CONTEXT).stream()
        .filter(reads::isUsed)
        .map(TemplateVariable::key)
        .distinct()
        .toList();
  }

  public Body outlet(Map<String, String> context) {
    String object =
        context.isEmpty()
            ? ""
            : context.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{ ", " }"));
    boolean takesAnyContext =
        isLocal()
            || !conversion.mayTypeVariables()
            || new WrittenTypes(conversion).takesAnyContext(expression);
    return new Body.Outlet(
        expression.text(), object.isEmpty() || takesAnyContext ? object : "$any(" + object + ")");
  }

  /**
   * Whether its content means and does the same in a branch of the directive's place, where these
   * facts hold.
   */
  public boolean canMove(List<Narrowing.Fact> facts) {
    if (reference == null || conversion.reads().of(reference).size() > 1 || !keysRead().isEmpty()) {
      return false;
    }
    Element template = element();
    Element site = conversion.directive.element();
    Observers observers = Observers.of(conversion.snapshot);
    return template.attributes(Attribute.Form.REFERENCE).size() == 1
        && template.attributes().stream()
            .allMatch(
                it ->
                    it.form() == Attribute.Form.REFERENCE
                        || it.form() == Attribute.Form.VARIABLE
                        || it.name().equals("i18n"))
        && !template.contains(site)
        && template.endTag().isPresent()
        && removal().isPresent()
        && isParsedAlike(template, site)
        && (!conversion.reflows || Lines.standsAlone(template))
        && namesMeanTheSame(template, site)
        && conversion.matching(SelectorTarget.of(template)).isEmpty()
        && observers.ofReferences(conversion, template).isEmpty()
        && observers.ofAnyTemplate(conversion, template).isEmpty()
        && hasTheSameSurroundings(template, site)
        && keepsOrderOfSlots(template, site)
        && !new Narrowing(conversion)
            .breaks(
                template,
                Stream.concat(facts.stream(), Narrowing.around(site, template).stream()).toList());
  }

  /**
   * Content goes to the first slot that selects it, and otherwise to the last that selects nothing.
   */
  private boolean keepsOrderOfSlots(Element template, Element site) {
    List<Markup> siblings = site.parent().significantChildren();
    if (siblings.indexOf(template) == siblings.indexOf(site) + 1
        && conversion.directive.input("ngIfThen").isEmpty()) {
      return true;
    }
    Predicate<Element> selects = slot -> slot.attribute(Attribute.Form.PLAIN, "select").isPresent();
    List<Element> slots = conversion.template.elements().stream().filter(Element::isSlot).toList();
    return slots.stream()
        .filter(template::contains)
        .noneMatch(
            moved ->
                slots.stream()
                    .anyMatch(
                        other ->
                            !template.contains(other)
                                && selects.test(other) == selects.test(moved)));
  }

  private boolean isParsedAlike(Element template, Element site) {
    return Stream.of(template, site)
            .noneMatch(
                node ->
                    conversion.preservesIn(node.parent())
                        || Whitespace.messageAround(node).isPresent()
                        || node.isInIcuMessage())
        && namespace(template).equals(namespace(site));
  }

  /** The prefix that an element inherits. */
  private static String namespace(Element element) {
    return element.elementsAround().stream()
        .findFirst()
        .filter(parent -> !parent.localName().equals("foreignObject"))
        .map(
            parent ->
                parent
                    .qualifiedName()
                    .substring(0, parent.qualifiedName().length() - parent.localName().length()))
        .orElse("");
  }

  private boolean namesMeanTheSame(Element template, Element site) {
    View there = conversion.template.views().around(site);
    return conversion.reads().in(template).stream()
        .allMatch(
            read -> {
              TemplateVariable meant = read.variable().orElse(null);
              return (meant != null && template.contains(meant))
                  || (there.lookUp(read.name()).orElse(null) == meant
                      && (meant == null
                          || meant.sort() != TemplateVariable.Sort.LET
                          || meant.start() < site.start()));
            });
  }

  /** Injection and queries go by where a template is declared, not by where it is shown. */
  private boolean hasTheSameSurroundings(Element template, Element site) {
    Observers observers = Observers.of(conversion.snapshot);
    List<Element> content =
        template.descendants(Element.class).stream()
            .filter(element -> element != template)
            .toList();
    if (content.stream().anyMatch(element -> isQueried(observers, element))
        && conversion.template.elements().stream()
            .anyMatch(
                other ->
                    other.start() >= Math.min(site.end(), template.end())
                        && other.start() < Math.max(site.start(), template.start())
                        && isQueried(observers, other))) {
      return false;
    }
    boolean inert =
        content.stream()
            .allMatch(
                element ->
                    element.attributes(Attribute.Form.REFERENCE).isEmpty()
                        && !isUnknown(element)
                        && directives(element)
                            .allMatch(
                                directive ->
                                    directive.is("@angular/common", directive.name())
                                        && !directive.name().startsWith("NgSwitch")
                                        && !directive.name().endsWith("Outlet")));
    return inert
        || Stream.concat(
                site.ancestors().stream().filter(around -> !around.contains(template)),
                template.ancestors().stream().filter(around -> !around.contains(site)))
            .noneMatch(
                around ->
                    around instanceof Element element
                        ? isUnknown(element)
                            || directives(element).anyMatch(observers::concernsContent)
                        : around instanceof Block block && block.name().equals("defer"));
  }

  private boolean isQueried(Observers observers, Element element) {
    return observers.ofReferences(conversion, element).isPresent()
        || observers.ofDirectives(conversion, element).isPresent();
  }

  private Stream<Declarable> directives(Element element) {
    return SelectorTarget.allOf(element).stream()
        .flatMap(target -> conversion.matching(target).stream());
  }

  private boolean isUnknown(Element element) {
    return !conversion.scope().unknown().isEmpty()
        && !element.name().startsWith("ng-")
        && !HtmlElements.isStandard(element.localName())
        && directives(element).noneMatch(Declarable::isComponent);
  }

  /** The comment on the line above the template, which moves with it. */
  public List<Markup> comments() {
    return Whitespace.commentAbove(element()).stream().toList();
  }

  /**
   * What to delete with the template so that the texts on its two sides do not gain or lose a
   * space; empty if nothing does that.
   */
  private Optional<Span> removal() {
    Element template = element();
    Markup first = comments().isEmpty() ? template : comments().get(0);
    Markup before = first.previous().orElse(null);
    Markup after = template.next().orElse(null);
    Text source = conversion.source();
    if (Whitespace.isSwallowedAfter(template, false)
        || after instanceof IcuMessage
        || before instanceof IcuMessage
        || (before != null && before.previous().orElse(null) instanceof IcuMessage)) {
      return Optional.empty();
    } else if (before instanceof TextNode text && text.isBlank()) {
      return Optional.of(before.span().to(template));
    }
    if (!(after instanceof TextNode following)) {
      return Optional.of(first.span().to(template));
    }
    if (before instanceof TextNode && Whitespace.trimmed(before.span()).end() < before.end()) {
      return Optional.of(source.span(Whitespace.trimmed(before.span()).end(), template.end()))
          .filter(range -> following.isBlank());
    }
    return Optional.of(
        first
            .span()
            .to(
                following.isBlank() && (before == null || before instanceof TextNode)
                    ? following
                    : template));
  }

  /** Deletes the template, and gives its content. */
  public Body move() {
    Element template = element();
    Span range = removal().orElseThrow();
    conversion.replace(range.start(), range.end(), "");
    conversion.claim(template);
    Stream.of(template.previous(), template.next())
        .flatMap(Optional::stream)
        .filter(neighbour -> neighbour instanceof Element element && element.isTemplate())
        .forEach(conversion::claim);
    return Body.ofTemplate(template);
  }
}
