package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.SelectorTarget;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;

/** What the code around a value does with it, and where a template hands it. */
final class ValuePlaces {
  private ValuePlaces() {}

  static boolean isOnlyTested(Node at) {
    return at.role() == Role.CONDITION
        || at.parent().is(Kind.IF_STATEMENT)
        || at.parent().is(Kind.PREFIX_UNARY_EXPRESSION)
        || at.parent().is(Kind.TYPE_OF_EXPRESSION)
        || at.parent().is(Kind.DELETE_EXPRESSION)
        || at.parent().is(Kind.EXPRESSION_STATEMENT);
  }

  /** The outermost object or array that is written around a value; else the value. */
  static Node literalAround(Node at) {
    Node parent = at.parent();
    Node literal =
        parent instanceof ObjectLiteral || parent instanceof ArrayLiteral
            ? parent
            : parent.parent() instanceof ObjectLiteral ? parent.parent() : null;
    return literal == null ? at : literalAround(literal.wrapped());
  }

  static boolean hasKnownUses(Declaration holder) {
    return !holder.name().isEmpty()
        && !Libraries.holds(holder.script())
        && (holder.is(Kind.VARIABLE_DECLARATION)
            || holder.is(Kind.PROPERTY_DECLARATION)
            || (holder instanceof Parameter parameter && !parameter.isRest()));
  }

  /** The members that get a function, bound or not; none unless it is all of a property binding. */
  static List<Declaration> inputsReceiving(
      Snapshot snapshot, Routine.Bound routine, Expr function) {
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
