package dev.ngshift.engine.analysis.routes;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.NamedFunctions;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the guards under {@code canActivateChild}, which the router asks about every level below.
 */
public record ChildGuards(Snapshot snapshot) {
  private static final String KEY = "canActivateChild";

  /** The first that may be asked about the children of a route, and looks at what it is asked. */
  public Optional<Node> lookingBelow(ObjectLiteral route) {
    return snapshot.scriptsMentioning(KEY).stream()
        .filter(
            script ->
                !script.isInTest() && Applications.of(snapshot).mayRunWith(script, route.script()))
        .flatMap(script -> script.identifiers(KEY).stream())
        .flatMap(name -> guardsAt(name.parent(), route))
        .filter(guard -> !ignoresRoute(guard, new HashSet<>()))
        .findFirst();
  }

  /** Code that adds a guard may add it to any route. */
  private Stream<Node> guardsAt(Node holder, ObjectLiteral below) {
    if (holder.parent() instanceof ObjectLiteral route) {
      return route
          .value(KEY)
          .filter(list -> Constants.of(snapshot).bool(list).isEmpty())
          .filter(list -> EnvironmentInjectors.of(snapshot).mayBeAbove(route, below))
          .stream();
    } else if (holder.isWritten()) {
      return Stream.of(holder.parent() instanceof Binary set ? set.right() : holder);
    }
    return holder.accessedBy().flatMap(Node::calledBy).stream()
        .filter(call -> Callees.of(snapshot).of(call).has(Effect.WRITES))
        .flatMap(call -> call.arguments().stream());
  }

  private boolean ignoresRoute(Node guards, Set<Node> seen) {
    Symbols symbols = Symbols.of(snapshot);
    for (Node guard : seen.add(guards) ? Constants.of(snapshot).flatten(guards) : List.<Node>of()) {
      Declaration named = symbols.resolve(guard).declaredAs(Declaration.class).orElse(null);
      Optional<FunctionLike> function =
          named instanceof ClassDeclaration type
              ? Hierarchy.of(snapshot).member(type, KEY).flatMap(it -> it.as(FunctionLike.class))
              : guard.as(FunctionLike.class).or(() -> NamedFunctions.inWorkspace(symbols, guard));
      if (!(named instanceof Parameter parameter
          ? isGivenOnly(parameter, argument -> ignoresRoute(argument, seen))
          : function.filter(it -> ignoresFirst(it, seen)).isPresent())) {
        return false;
      }
    }
    return true;
  }

  private boolean isGivenOnly(Parameter parameter, Predicate<Node> harmless) {
    return parameter.parent() instanceof FunctionLike function
        && function.is(Kind.FUNCTION_DECLARATION)
        && References.of(snapshot).uses(function).stream()
            .filter(use -> !use.isInTest())
            .allMatch(
                use ->
                    use.calledBy()
                        .flatMap(call -> call.argument(parameter.position()))
                        .filter(harmless)
                        .isPresent());
  }

  /** It may hand its first parameter on, as to {@code canActivate}, to one that ignores it too. */
  private boolean ignoresFirst(FunctionLike guard, Set<Node> seen) {
    return guard.parameters().isEmpty()
        || !seen.add(guard.parameters().get(0))
        || (guard.parameters().get(0).get(Role.NAME) instanceof Identifier name
            && LexicalScopes.referencesTo(name).stream()
                .allMatch(
                    use ->
                        use.passedTo()
                                    .filter(call -> call.arguments().get(0) == use)
                                    .map(Callees.of(snapshot)::of)
                                    .orElse(null)
                                instanceof Callee.Workspace own
                            && own.functions().stream()
                                .allMatch(next -> ignoresFirst(next, seen))));
  }
}
