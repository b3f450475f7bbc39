package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.List;
import java.util.stream.Stream;

/** Finds who is given a template reference. */
record ReferenceTakers(Snapshot snapshot) {
  /** The parameters and inputs of the workspace that a template gives a reference to. */
  List<Declaration> of(Expr reference, Routine.Bound routine) {
    Binding binding = routine.binding();
    if (binding.expression().parentOf(reference).orElse(null) instanceof Expr.Invocation call
        && call.arguments().contains(reference)) {
      return TemplateTypes.of(snapshot)
          .typeOf(routine.owner(), binding, call.callee())
          .alternatives()
          .stream()
          .flatMap(
              callee ->
                  callee instanceof Type.Shape function
                      ? Stream.of(function.node())
                      : Stream.<Node>empty())
          .<Declaration>flatMap(
              function ->
                  function.children(Parameter.class).stream()
                      .skip(call.arguments().indexOf(reference))
                      .limit(1))
          .toList();
    }
    String input = binding.attribute().map(Attribute::key).orElse("");
    return binding.expression() == reference
            && binding.owner().orElse(null) instanceof Element element
        ? Declarables.of(snapshot).ofWorkspace().matching(element).stream()
            .flatMap(
                directive ->
                    Hierarchy.of(snapshot)
                        .member(directive.declaration(), directive.inputs().getOrDefault(input, ""))
                        .stream())
            .toList()
        : List.of();
  }

  /** Whether a value is the whole context of a template, whose variables read it by their keys. */
  static boolean isContext(Expr value, Binding binding) {
    return binding.expression() == value
        && binding
            .attribute()
            .filter(
                it ->
                    it.key().equals("ngTemplateOutletContext")
                        || (it.key().equals("ngTemplateOutlet")
                            && it.form() == Attribute.Form.STRUCTURAL
                            && it.expressions().get(0) != value))
            .isPresent();
  }

  /** The type under which a receiver holds its value. */
  Type valueType(Declaration receiver) {
    Type declared = Types.of(snapshot).declared(receiver);
    return declared.is("@angular/core", "InputSignal")
        ? Types.of(snapshot).called(declared, List.of())
        : declared;
  }
}
