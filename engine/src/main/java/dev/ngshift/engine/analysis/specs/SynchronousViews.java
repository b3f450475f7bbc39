package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.TemplateScope;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Script;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells the views that only Angular's own change detection creates, so that an error in one reaches
 * the test that asked for it. A table or a dialog creates its views in a subscription, which
 * swallows errors.
 */
record SynchronousViews(Document template, TemplateScope scope, Script component) {
  /** Whether this holds for the view in which a node's children stand, and for all around it. */
  boolean include(Markup node) {
    return component.mentions("detectChanges").isEmpty() && include(node, new HashSet<>());
  }

  private boolean include(Markup node, Set<Markup> open) {
    return Stream.concat(Stream.of(node), node.ancestors().stream())
        .allMatch(
            at ->
                at instanceof Element element
                    ? isPlain(element, open)
                    : !(at instanceof Block block && block.name().equals("defer")));
  }

  private boolean isPlain(Element element, Set<Markup> open) {
    return element.structural().stream().allMatch(star -> isAngulars(SelectorTarget.of(star)))
        && (!element.isTemplate()
            || (open.add(element) && isShownByAngular(element, new HashSet<>(open))));
  }

  private boolean isShownByAngular(Element fragment, Set<Markup> open) {
    List<Attribute> names = fragment.attributes(Attribute.Form.REFERENCE);
    return (isAngulars(SelectorTarget.of(fragment))
            || (scope.matching(fragment).isEmpty() && !names.isEmpty() && !isProjected(fragment)))
        && names.stream()
            .allMatch(
                name ->
                    component.mentions(name.key()).isEmpty()
                        && usesOf(name)
                            .allMatch(
                                use ->
                                    isOfAngular(use)
                                        && include(
                                            use.owner().orElseThrow(), new HashSet<>(open))));
  }

  /** A component or directive around it may query for it. */
  private boolean isProjected(Element fragment) {
    return fragment.parent() instanceof Element parent
        && scope.matching(parent).stream().anyMatch(directive -> !isAngulars(directive));
  }

  private Stream<Binding> usesOf(Attribute reference) {
    return template.views().bindings().stream()
        .filter(
            binding ->
                binding.expression().descendants(Expr.Name.class).stream()
                    .anyMatch(name -> name.name().equals(reference.key())));
  }

  private static boolean isOfAngular(Binding use) {
    return use.attribute()
        .map(Attribute::key)
        .filter(key -> key.startsWith("ngIf") || key.equals("ngTemplateOutlet"))
        .isPresent();
  }

  private boolean isAngulars(SelectorTarget target) {
    List<Declarable> directives = scope.matching(target);
    return !directives.isEmpty() && directives.stream().allMatch(SynchronousViews::isAngulars);
  }

  private static boolean isAngulars(Declarable directive) {
    return directive.is("@angular/common", directive.name());
  }
}
