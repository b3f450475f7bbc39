package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.Optional;

/** Recognises the expressions that give a fresh object. */
public final class NewObjects {

  private NewObjects() {}

  /** Whether an expression gives an object that nothing held before its routine started. */
  public static boolean include(Snapshot snapshot, Node expression) {
    Node at = expression.unwrapped();
    if (at instanceof Call call) {
      Callee callee = Callees.of(snapshot).of(call);
      Optional<Node> same =
          callee.has(Returns.RECEIVER)
              ? call.receiver()
              : callee.has(Returns.FIRST_ARGUMENT) ? call.argument(0) : Optional.empty();
      return call.isNew()
          || callee.has(Returns.NEW)
          || same.filter(it -> include(snapshot, it)).isPresent();
    } else if (at instanceof Identifier name) {
      return LexicalScopes.declarationOf(name)
          .flatMap(it -> it.parent().as(Declaration.class))
          .filter(
              it ->
                  it.isConst()
                      && it.end() <= name.start()
                      && Routine.around(it).node() instanceof FunctionLike
                      && runsWith(snapshot, name, it))
          .flatMap(Declaration::initializer)
          .filter(it -> include(snapshot, it))
          .isPresent();
    }
    return at instanceof ObjectLiteral
        || at instanceof ArrayLiteral
        || (at.is(Kind.CONDITIONAL_EXPRESSION)
            && include(snapshot, at.get(Role.WHEN_TRUE))
            && include(snapshot, at.get(Role.WHEN_FALSE)));
  }

  private static boolean runsWith(Snapshot snapshot, Node use, Declaration variable) {
    Routine.Code routine = Routine.around(use);
    return routine.equals(Routine.around(variable))
        ? Timing.within(use) == Timing.NOW
            || routine.ownNodes().stream()
                .noneMatch(
                    it ->
                        it.is(Kind.AWAIT_EXPRESSION)
                            && it.start() >= variable.end()
                            && it.end() <= use.start())
        : routine
            .node()
            .passedTo()
            .filter(
                call ->
                    Callees.of(snapshot).of(call).has(Callback.NOW)
                        && runsWith(snapshot, call, variable))
            .isPresent();
  }
}
