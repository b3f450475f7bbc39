package dev.ngshift.recipes.outputs;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.List;
import java.util.function.Predicate;

/** What the templates and subscribers that listen to an output do with its value. */
final class Listeners {
  private final Snapshot snapshot;
  private final DecoratedField output;
  private final List<Call> subscriptions;

  Listeners(DecoratedField output, List<Call> subscriptions) {
    this.snapshot = output.snapshot();
    this.output = output;
    this.subscriptions = subscriptions;
  }

  /** Whether none of them looks at the value. */
  boolean ignoreValue() {
    return all(parameter -> false);
  }

  /** Whether each would still compile if the value could be {@code undefined}. */
  boolean acceptUndefined() {
    return all(
        parameter ->
            parameter.isOptional()
                || parameter.initializer().isPresent()
                || parameter.type().filter(DecoratedField::admitsUndefined).isPresent());
  }

  private boolean all(Predicate<Parameter> accepts) {
    boolean hosted =
        Escapes.of(snapshot).creations(output.owner()).stream()
            .anyMatch(use -> use.ancestor(Decorator.class).isPresent());
    return !hosted
        && Templates.of(snapshot).unread().isEmpty()
        && subscriptions.stream()
            .allMatch(
                call ->
                    call.arguments().get(0) instanceof FunctionLike listener
                        && listener.parameters().stream().allMatch(accepts))
        && DirectiveUses.of(snapshot).withDescendants(output.owner()).stream()
            .allMatch(use -> fits(use, accepts));
  }

  private boolean fits(DirectiveUses.Use use, Predicate<Parameter> accepts) {
    String name = output.publicName();
    if (use.element().attributes(Attribute.Form.TWO_WAY).stream()
        .anyMatch(pair -> name.equals(pair.key() + "Change"))) {
      return false;
    }
    Expr handler =
        use.element()
            .attribute(Attribute.Form.EVENT, name)
            .flatMap(Attribute::expression)
            .orElse(null);
    return handler == null
        || handler.descendants(Expr.Name.class).stream()
            .filter(event -> event.name().equals("$event"))
            .allMatch(
                event ->
                    handler.parentOf(event).orElse(null) instanceof Expr.Invocation call
                        && call.callee() instanceof Expr.Name method
                        && Hierarchy.of(snapshot)
                            .member(use.template().component().declaration(), method.name())
                            .stream()
                            .flatMap(
                                member ->
                                    member.children(Parameter.class).stream()
                                        .skip(Math.max(0, call.arguments().indexOf(event)))
                                        .limit(1))
                            .anyMatch(accepts));
  }
}
