package dev.ngshift.recipes.standalone.bootstrap;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.CallbackResult;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.List;
import java.util.Set;

/** What becomes of the module reference that a bootstrap call promises. */
record BootstrapResult(Snapshot snapshot) {
  /** Whether nothing uses of a promised module reference more than an application's has too. */
  @ByName("The receiver is known to be the promise of the bootstrap call")
  boolean isIgnored(Node promise, Set<Node> seen) {
    Node at = promise.wrapped();
    Node around = at.parent();
    Call next = promise.accessedBy().flatMap(Node::calledBy).orElse(null);
    if (next != null) {
      return next.methodName().equals("then")
          ? next.argument(0).filter(BootstrapResult::usesOnlyWhatBothHave).isPresent()
          : isIgnored(next, seen);
    }
    if (around.is(Kind.AWAIT_EXPRESSION)) {
      return isIgnored(around, seen);
    }
    if (at.role() == Role.BODY || around.is(Kind.RETURN_STATEMENT)) {
      return at.ancestor(FunctionLike.class)
          .filter(
              function ->
                  function.type().isEmpty()
                      && seen.add(function)
                      && isResultOfFunctionIgnored(function, seen))
          .isPresent();
    }
    return around.is(Kind.EXPRESSION_STATEMENT) || around.is(Kind.VOID_EXPRESSION);
  }

  private boolean isResultOfFunctionIgnored(FunctionLike function, Set<Node> seen) {
    Declaration named =
        function.is(Kind.FUNCTION_DECLARATION)
            ? function
            : function.parent().as(Declaration.class).filter(Declaration::isConst).orElse(null);
    List<Node> uses = named == null ? List.of(function) : References.of(snapshot).uses(named);
    return !uses.isEmpty()
        && uses.stream()
            .allMatch(
                use ->
                    use.calledBy().filter(called -> isIgnored(called, seen)).isPresent()
                        || use.passedTo().filter(taker -> dropsResult(taker, seen)).isPresent());
  }

  private boolean dropsResult(Call taker, Set<Node> seen) {
    Callee callee = Callees.of(snapshot).of(taker);
    return callee.has(CallbackResult.IGNORED)
        || (callee.has(CallbackResult.PROMISED) && isIgnored(taker, seen));
  }

  private static boolean usesOnlyWhatBothHave(Node callback) {
    return callback instanceof FunctionLike function
        && function.parameters().stream()
            .allMatch(
                parameter ->
                    parameter.type().isEmpty()
                        && parameter.get(Role.NAME) instanceof Identifier name
                        && LexicalScopes.referencesTo(name).stream()
                            .allMatch(
                                use ->
                                    use.accessedBy()
                                        .filter(
                                            access ->
                                                List.of("injector", "destroy", "onDestroy")
                                                    .contains(access.name()))
                                        .isPresent()));
  }
}
