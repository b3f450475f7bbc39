package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.Set;

/** Recognises the expressions that give a fresh object. */
public final class NewObjects {
  private static final Set<String> COPYING =
      Set.of(
          "map",
          "filter",
          "slice",
          "concat",
          "flat",
          "flatMap",
          "split",
          "toSorted",
          "toReversed",
          "toSpliced",
          "from",
          "keys",
          "values",
          "entries",
          "fromEntries",
          "parse");

  private NewObjects() {}

  /** Whether an expression gives an object that nothing held before its routine started. */
  public static boolean include(Node expression) {
    Node at = expression.unwrapped();
    if (at instanceof Call call) {
      return switch (call.methodName()) {
        case "sort", "reverse", "fill" -> include(call.receiver().orElseThrow());
        case "assign" -> call.argument(0).filter(NewObjects::include).isPresent();
        default ->
            call.isNew()
                || COPYING.contains(call.methodName())
                || Set.of("structuredClone", "Array").contains(call.callee().text());
      };
    } else if (at instanceof Identifier name) {
      return LexicalScopes.declarationOf(name)
          .flatMap(it -> it.parent().as(Declaration.class))
          .filter(
              it ->
                  it.isConst()
                      && it.end() <= name.start()
                      && Routine.around(it).node() instanceof FunctionLike
                      && runsWith(name, it))
          .flatMap(Declaration::initializer)
          .filter(NewObjects::include)
          .isPresent();
    }
    return at instanceof ObjectLiteral
        || at instanceof ArrayLiteral
        || (at.is(Kind.CONDITIONAL_EXPRESSION)
            && include(at.get(Role.WHEN_TRUE))
            && include(at.get(Role.WHEN_FALSE)));
  }

  private static boolean runsWith(Node use, Declaration variable) {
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
            .filter(call -> call.methodName().equals("forEach") && runsWith(call, variable))
            .isPresent();
  }
}
