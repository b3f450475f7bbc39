package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.Declaration;
import java.util.List;

/** Finds the inputs to which a template hands a function. */
final class BoundInputs {
  private BoundInputs() {}

  /** The members that get a function, bound or not; none unless it is all of a property binding. */
  static List<Declaration> receiving(Snapshot snapshot, Routine.Bound routine, Expr function) {
    Binding binding = routine.binding();
    Expr whole = binding.expression().unwrapped();
    Expr value =
        whole instanceof Expr.Invocation call
                && call.callee() instanceof Expr.Property method
                && method.name().equals("bind")
            ? method.receiver()
            : whole;
    Attribute attribute =
        binding.attribute().filter(it -> it.form() == Attribute.Form.PROPERTY).orElse(null);
    if (value != function
        || attribute == null
        || !(binding.owner().orElse(null) instanceof Element element)) {
      return List.of();
    }
    return DirectiveUses.of(snapshot).on(routine.owner(), SelectorTarget.of(element)).stream()
        .filter(directive -> directive.inputs().containsKey(attribute.key()))
        .map(
            directive ->
                Hierarchy.of(snapshot)
                    .member(
                        directive.declaration(),
                        directive.inputs().getOrDefault(attribute.key(), ""))
                    .orElse(directive.declaration()))
        .toList();
  }
}
