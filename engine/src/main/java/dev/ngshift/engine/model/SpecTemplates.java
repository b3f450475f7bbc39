package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the templates that specs give a component in place of its own, also through helpers. */
public record SpecTemplates(Snapshot snapshot) {
  /** The expressions that hold such a template, or its URL. */
  public List<Node> of(ClassDeclaration component) {
    return givenTo(References.of(snapshot).uses(component), new HashSet<>());
  }

  private List<Node> givenTo(List<? extends Node> values, Set<Node> seen) {
    List<Node> templates = new ArrayList<>(0);
    for (Node value : values) {
      Call call = value.passedTo().orElse(null);
      if (call != null) {
        templates.addAll(setBy(call));
        helperOf(call)
            .filter(it -> value.isInTest())
            .ifPresent(helper -> templates.addAll(setIn(helper, call, value, seen)));
      }
    }
    return templates;
  }

  /** A call that only looks like one of TestBed adds a template to keep, and takes none away. */
  private static List<Node> setBy(Call call) {
    if (call.methodName().startsWith("overrideTemplate")) {
      return call.argument(1).stream().toList();
    }
    return call
        .argument(1)
        .filter(override -> call.methodName().equals("overrideComponent"))
        .stream()
        .flatMap(override -> override.descendants(Declaration.class).stream())
        .filter(key -> key.name().startsWith("template"))
        .map(key -> key.initializer().orElseGet(() -> key.get(Role.NAME)))
        .filter(value -> !value.is(Kind.NULL_KEYWORD) && !value.text().equals("undefined"))
        .toList();
  }

  private Optional<FunctionLike> helperOf(Call call) {
    return Symbols.of(snapshot)
        .resolve(call.callee())
        .declaredAs(Declaration.class)
        .flatMap(
            it ->
                it.as(FunctionLike.class)
                    .or(
                        () ->
                            it.initializer()
                                .flatMap(value -> value.unwrapped().as(FunctionLike.class))));
  }

  private List<Node> setIn(FunctionLike helper, Call call, Node component, Set<Node> seen) {
    int index = call.arguments().indexOf(component.wrapped());
    if (index < 0 || index >= helper.parameters().size() || !seen.add(helper)) {
      return List.of();
    }
    List<Node> templates =
        givenTo(References.of(snapshot).uses(helper.parameters().get(index)), seen);
    seen.remove(helper);
    return templates.stream()
        .map(
            template ->
                Symbols.of(snapshot)
                    .resolve(template)
                    .declaredAs(Parameter.class)
                    .map(helper.parameters()::indexOf)
                    .filter(place -> place >= 0)
                    .flatMap(call::argument)
                    .orElse(template))
        .toList();
  }
}
