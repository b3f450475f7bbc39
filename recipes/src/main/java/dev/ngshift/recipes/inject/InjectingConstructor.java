package dev.ngshift.recipes.inject;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A constructor within a hierarchy that Angular instantiates.
 *
 * @param dependencies its injected parameters, in order; any others are values that subclasses
 *     supply
 */
record InjectingConstructor(
    ClassDeclaration type, FunctionLike function, Map<Parameter, Dependency> dependencies) {
  Optional<Call> superCall() {
    return function.statements().stream()
        .filter(statement -> statement.is(Kind.EXPRESSION_STATEMENT))
        .flatMap(statement -> statement.get(Role.EXPRESSION).as(Call.class).stream())
        .filter(call -> call.callee().is(Kind.SUPER_KEYWORD))
        .findFirst();
  }

  /** What it hands to a parameter of its base's constructor. */
  Optional<Node> argumentFor(Parameter inherited) {
    return superCall()
        .filter(
            call ->
                call.arguments().stream().noneMatch(argument -> argument.is(Kind.SPREAD_ELEMENT)))
        .flatMap(call -> call.argument(inherited.position()));
  }

  /** The references to a parameter or variable by its name. */
  static List<Identifier> uses(Declaration local) {
    return local
        .nameNode()
        .flatMap(name -> name.as(Identifier.class))
        .map(LexicalScopes::referencesTo)
        .orElse(List.of());
  }

  /** The parameter or variable of this constructor that an expression just names. */
  Optional<Declaration> localNamedBy(Node expression) {
    return expression
        .unwrapped()
        .as(Identifier.class)
        .flatMap(LexicalScopes::declarationOf)
        .filter(function::contains)
        .flatMap(name -> name.parent().as(Declaration.class));
  }

  /** The dependency that an argument of {@code super()} is, unchanged. */
  Optional<Dependency> passedBy(Snapshot snapshot, Node argument) {
    Declaration local = localNamedBy(argument).orElse(null);
    if (local instanceof Parameter parameter) {
      return Optional.ofNullable(dependencies.get(parameter))
          .filter(it -> uses(parameter).stream().noneMatch(Node::isWritten));
    }
    return Dependency.ofCall(
        snapshot,
        local != null && local.isConst() ? local.initializer().orElse(argument) : argument);
  }

  boolean injects() {
    return !dependencies.isEmpty();
  }

  Site site() {
    return Site.of(
        function
            .file()
            .span(
                function.start(),
                function.parameters().get(function.parameters().size() - 1).end()),
        Site.nameOf(function));
  }
}
