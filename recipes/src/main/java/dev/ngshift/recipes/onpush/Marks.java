package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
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
  /** Whether a statement that marks the view runs whenever a site does, in the same turn. */
  boolean surround(Node site, Routine.Code routine) {
    for (Node at = site; at != routine.node(); at = at.parent()) {
      for (Node statement :
          at.role() == Role.STATEMENTS ? at.parent().children(Role.STATEMENTS) : List.<Node>of()) {
        boolean after = statement.start() >= site.end();
        int from = after ? site.end() : statement.end();
        int to = after ? statement.start() : site.end();
        if (marks(statement, after, 2)
            && routine.ownNodes().stream()
                .noneMatch(
                    it ->
                        it.start() >= from
                            && it.end() <= to
                            && (it.is(Kind.AWAIT_EXPRESSION)
                                || (after && it.is(Kind.RETURN_STATEMENT))))
            && (after
                || site.parent().descendants().stream()
                    .noneMatch(it -> it.is(Kind.AWAIT_EXPRESSION)))) {
          return true;
        }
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
        || !isInside.test(call)) {
      return false;
    }
    if (call.receiver()
        .filter(it -> Types.of(snapshot).typeOf(it).is("@angular/core", "ChangeDetectorRef"))
        .isPresent()) {
      return isOwn(call.receiver().orElseThrow())
          && (call.methodName().equals("markForCheck")
              || (after && ownView && call.methodName().equals("detectChanges")));
    }
    List<FunctionLike> callees =
        depth > 0 && call.callee() instanceof MemberAccess access && access.isOnThis()
            ? CallGraph.of(snapshot).functionsNamedBy(access)
            : List.of();
    return !callees.isEmpty()
        && callees.stream()
            .allMatch(
                callee ->
                    !callee.isAsync()
                        && callee.statements().stream()
                            .takeWhile(
                                it ->
                                    it.descendants().stream()
                                        .noneMatch(node -> node.is(Kind.RETURN_STATEMENT)))
                            .anyMatch(it -> marks(it, after, depth - 1)));
  }
}
