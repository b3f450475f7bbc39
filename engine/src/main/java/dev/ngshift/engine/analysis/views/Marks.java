package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.function.Predicate;

/**
 * Recognises the calls of {@code markForCheck} and {@code detectChanges} in one class.
 *
 * @param isInside whether a node stands in the class or a base
 * @param ownView whether {@code detectChanges} refreshes what is shown
 */
record Marks(Snapshot snapshot, Predicate<Node> isInside, boolean ownView) {
  private static final String CORE = "@angular/core";

  /** Whether a statement that marks the view runs whenever a site does, in the same turn. */
  boolean surround(Node site) {
    Node effect = Triggers.effectOf(site);
    Routine.Code routine = Routine.around(effect);
    for (Node at = effect; at != routine.node(); at = at.parent()) {
      for (Node statement :
          at.role() == Role.STATEMENTS ? at.parent().children(Role.STATEMENTS) : List.<Node>of()) {
        if (marks(statement, statement.start() >= effect.end(), 2)
            && !isCutOff(effect, at, statement)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A pause between the two ends the turn, and a return before the mark skips it. */
  private static boolean isCutOff(Node effect, Node own, Node mark) {
    boolean after = mark.start() >= effect.end();
    boolean repeats =
        effect.ancestor(at -> own.contains(at) && at.child(Role.STATEMENT).isPresent()).isPresent();
    for (Node node : Routine.around(effect).ownNodes()) {
      boolean pause =
          node.is(Kind.AWAIT_EXPRESSION)
              || node.is(Kind.YIELD_EXPRESSION)
              || node.role() == Role.AWAIT_MODIFIER;
      boolean between =
          after
              ? (node.end() > effect.end() || (node != effect && node.contains(effect)))
                  && node.end() <= mark.start()
              : node.start() >= mark.end() && node.end() <= effect.end() && !node.contains(effect);
      if ((pause || (after && node.is(Kind.RETURN_STATEMENT)))
          && (between || (repeats && own.contains(node)))) {
        return true;
      }
    }
    return false;
  }

  /** Another object's detector, or one that is injected from above, belongs to another view. */
  private boolean isOwn(Node detector) {
    return !(detector.unwrapped() instanceof MemberAccess other && !other.isOnThis())
        && CallGraph.of(snapshot).declarationsOf(detector).stream()
            .flatMap(it -> it.descendants(Identifier.class).stream())
            .noneMatch(it -> it.name().equalsIgnoreCase("skipSelf"));
  }

  private boolean marks(Node statement, boolean after, int depth) {
    if (!statement.is(Kind.EXPRESSION_STATEMENT)
        || !(statement.get(Role.EXPRESSION) instanceof Call call)
        || !(call.callee() instanceof MemberAccess method)
        || !isInside.test(call)) {
      return false;
    }
    Callee callee = Callees.of(snapshot).of(call);
    if (callee.is(CORE, "ChangeDetectorRef", "markForCheck")
        || (after && ownView && callee.is(CORE, "ChangeDetectorRef", "detectChanges"))) {
      return isOwn(method.receiver());
    }
    return depth > 0
        && method.isOnThis()
        && callee instanceof Callee.Workspace own
        && !own.functions().isEmpty()
        && own.functions().stream().allMatch(it -> alwaysMarks(it, after, depth - 1));
  }

  private boolean alwaysMarks(FunctionLike method, boolean after, int depth) {
    return !method.isAsync()
        && method.decorators().isEmpty()
        && method.statements().stream()
            .takeWhile(
                it -> it.descendants().stream().noneMatch(node -> node.is(Kind.RETURN_STATEMENT)))
            .anyMatch(it -> marks(it, after, depth));
  }
}
