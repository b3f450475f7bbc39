package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.CallbackResult;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.Set;

/** Tells the expressions that are evaluated only for what they do. */
public final class UnusedValues {
  private UnusedValues() {}

  /** Whether nothing takes the value of an expression. */
  public static boolean include(Snapshot snapshot, Node expression) {
    Node at = expression.wrapped();
    Node around = at.parent();
    if (around instanceof FunctionLike arrow && at.role() == Role.BODY) {
      return CallGraph.receiverOf(arrow)
          .filter(call -> dropsResult(snapshot, call, expression.unwrapped()))
          .isPresent();
    }
    if (around instanceof Binary pair
        && at.role() == Role.RIGHT
        && !pair.operator().isAssignment()) {
      return Set.of(Kind.COMMA_TOKEN, Kind.AMPERSAND_AMPERSAND_TOKEN, Kind.BAR_BAR_TOKEN)
              .contains(pair.operator())
          && include(snapshot, around);
    }
    return around.is(Kind.EXPRESSION_STATEMENT)
        || at.role() == Role.INCREMENTOR
        || (around instanceof Binary comma && comma.operator() == Kind.COMMA_TOKEN)
        || ((at.role() == Role.WHEN_TRUE || at.role() == Role.WHEN_FALSE)
            && include(snapshot, around));
  }

  /** A promise waits for one that its callback returns, which an assignment hardly does. */
  private static boolean dropsResult(Snapshot snapshot, Call call, Node result) {
    Callee callee = Callees.of(snapshot).of(call);
    return callee.has(CallbackResult.IGNORED)
        || ((callee.has(Refresh.ENTERS_ZONE) || callee.has(Refresh.LEAVES_ZONE))
            && include(snapshot, call))
        || (callee.has(CallbackResult.PROMISED)
            && result instanceof Binary assignment
            && assignment.descendants(Call.class).isEmpty()
            && endsChain(snapshot, call));
  }

  private static boolean endsChain(Snapshot snapshot, Call call) {
    Call next = call.accessedBy().flatMap(Node::calledBy).orElse(null);
    return next == null
        ? call.parent().is(Kind.EXPRESSION_STATEMENT)
        : !next.methodName().equals("then") && endsChain(snapshot, next);
  }
}
