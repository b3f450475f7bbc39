package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.TemplateVariable;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the expressions from which a variable, an input, a parameter or a new object gets what it
 * holds.
 */
record Suppliers(Snapshot snapshot) {
  /** The expression from which a template variable gets its value. */
  Optional<Shown> of(Shown value, TemplateVariable variable) {
    MemberUse.InTemplate use = (MemberUse.InTemplate) value.use();
    return Templates.of(snapshot).get(use.owner()).stream()
        .flatMap(template -> template.views().bindings().stream())
        .filter(
            binding ->
                binding.owner().orElse(null) == variable.owner()
                    && variable.sort() != TemplateVariable.Sort.REFERENCE)
        .findFirst()
        .map(
            binding ->
                new Shown(
                    new MemberUse.InTemplate(
                        use.owner(), binding, binding.expression().unwrapped(), true)));
  }

  /** What a new object is filled from, and so shares its elements or properties with. */
  static Stream<Shown> contentsOf(Shown made) {
    if (made.syntax() instanceof Expr literal) {
      return literal.children().stream()
          .map(part -> made.part(part instanceof Expr.MapEntry entry ? entry.value() : part));
    }
    Node node = (Node) made.syntax();
    Stream<Node> parts =
        node instanceof Call call
            ? Stream.concat(call.receiver().stream(), call.arguments().stream())
            : node.is(Kind.CONDITIONAL_EXPRESSION)
                ? Stream.of(node.get(Role.WHEN_TRUE), node.get(Role.WHEN_FALSE))
                : node.children().stream();
    return parts
        .filter(part -> !(part instanceof FunctionLike))
        .map(
            part ->
                switch (part.kind()) {
                  case PROPERTY_ASSIGNMENT -> part.get(Role.INITIALIZER);
                  case SHORTHAND_PROPERTY_ASSIGNMENT -> part.get(Role.NAME);
                  case SPREAD_ELEMENT, SPREAD_ASSIGNMENT -> part.get(Role.EXPRESSION);
                  default -> part;
                })
        .map(Shown::of);
  }

  /** What templates bind to an input. */
  Stream<Shown> boundTo(Declaration input, String name) {
    return DirectiveUses.of(snapshot).withDescendants(input.owner().orElseThrow()).stream()
        .filter(use -> use.structural().isEmpty())
        .flatMap(
            use ->
                use.bound(name).stream()
                    .flatMap(
                        value ->
                            use.template().views().bindings().stream()
                                .filter(
                                    binding ->
                                        binding.expression() == value
                                            && binding.attribute().orElseThrow().form()
                                                != Attribute.Form.PLAIN))
                    .map(
                        binding ->
                            new Shown(
                                new MemberUse.InTemplate(
                                    use.template().component(),
                                    binding,
                                    binding.expression().unwrapped(),
                                    true))));
  }

  /** The contexts that a component's template gives to any of its outlets. */
  Stream<Shown> contextsIn(AngularClass component) {
    return Templates.of(snapshot).get(component).stream()
        .flatMap(template -> template.views().bindings().stream())
        .filter(
            binding ->
                binding
                    .attribute()
                    .filter(it -> it.key().startsWith("ngTemplateOutlet"))
                    .isPresent())
        .map(
            binding ->
                new Shown(
                    new MemberUse.InTemplate(
                        component, binding, binding.expression().unwrapped(), true)));
  }

  /** What callers outside specs pass for a parameter. */
  Stream<Shown> argumentsFor(Parameter parameter) {
    return CallGraph.of(snapshot).callers(new Routine.Code(parameter.parent())).stream()
        .filter(link -> link.certain() && !Workspace.isTest(link.site().file().path()))
        .flatMap(
            link -> {
              if (link.from() instanceof Routine.Bound bound) {
                Expr around =
                    link.site() instanceof Expr.Pipe pipe
                        ? pipe
                        : bound.binding().expression().parentOf((Expr) link.site()).orElse(null);
                List<Expr> given =
                    around instanceof Expr.Invocation call
                        ? call.arguments()
                        : around instanceof Expr.Pipe ? around.children() : List.of();
                return given.stream()
                    .skip(parameter.position())
                    .limit(1)
                    .map(
                        argument ->
                            new Shown(
                                new MemberUse.InTemplate(
                                    bound.owner(), bound.binding(), argument.unwrapped(), true)));
              }
              Node site = (Node) link.site();
              return site
                  .as(Call.class)
                  .or(site::calledBy)
                  .flatMap(call -> call.argument(parameter.position()))
                  .map(Shown::of)
                  .stream();
            });
  }

  /** The input that {@code changes.name.currentValue} stands for. */
  Optional<Declaration> inputBehind(Shown value) {
    return value
        .receiver()
        .filter(change -> value.name().equals("currentValue") && value.syntax() instanceof Node)
        .flatMap(
            change ->
                ((Node) value.syntax())
                    .ancestor(ClassDeclaration.class)
                    .flatMap(type -> Hierarchy.of(snapshot).member(type, change.name())));
  }
}
