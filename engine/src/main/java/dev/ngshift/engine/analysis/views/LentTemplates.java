package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Checking;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.StringLiteral;

/**
 * The {@code ng-template}s of a component that may be rendered outside its view. A listener marks
 * the views that it is rendered in, so one in such a template need not mark the component's.
 */
record LentTemplates(Snapshot snapshot, AngularClass component) {
  boolean hold(Routine.Bound routine) {
    return routine.binding().owner().stream()
        .flatMap(place -> place.elementsAround().stream())
        .anyMatch(
            it ->
                it.isTemplate()
                    && it.attributes().stream().anyMatch(attribute -> lends(it, attribute)));
  }

  private boolean lends(Element template, Attribute attribute) {
    return switch (attribute.form()) {
      case VARIABLE -> false;
      case REFERENCE -> isQueried(attribute.key()) || isPassedOn(template);
      default -> !rendersInPlace(attribute.key());
    };
  }

  private boolean isQueried(String reference) {
    return Hierarchy.of(snapshot).lineage(component.declaration()).stream()
        .flatMap(type -> type.script().mentions(reference).stream())
        .anyMatch(StringLiteral.class::isInstance);
  }

  private boolean isPassedOn(Element template) {
    return Templates.of(snapshot).get(component).stream()
        .flatMap(it -> it.views().bindings().stream())
        .filter(binding -> !rendersInPlace(Term.inputOf(binding)))
        .flatMap(
            binding ->
                binding.expression().descendants(Expr.Name.class).stream()
                    .flatMap(name -> binding.variable(name).stream()))
        .anyMatch(it -> it.owner() == template && it.sort() == TemplateVariable.Sort.REFERENCE);
  }

  private boolean rendersInPlace(String input) {
    return Catalogue.of(snapshot.workspace())
        .about(new Api(Api.ANY, "input", input))
        .has(Checking.RENDERS_IN_PLACE);
  }
}
