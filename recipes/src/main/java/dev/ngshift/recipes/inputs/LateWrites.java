package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the writes that can come after their directive is destroyed, on which a model warns, and
 * before Angular 20 throws.
 */
final class LateWrites {
  private final Snapshot snapshot;
  private final Set<Routine> seen = new HashSet<>();

  LateWrites(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /**
   * What lets a write come that late: a callback that outlives the directive, or a listener's
   * earlier call, which may destroy it.
   */
  Optional<Located> causeOf(MemberUse write) {
    if (write.isInTest()) {
      return Optional.empty();
    }
    if (write instanceof MemberUse.InTemplate bound) {
      return callBefore(bound.binding(), bound).filter(call -> wouldThrow());
    }
    Node target = (Node) write.syntax();
    return Destruction.outlivedBy(snapshot, target)
        .or(() -> wouldThrow() ? callOnTheWayTo(target) : Optional.empty());
  }

  /** Few calls destroy their caller, so they count only where more than a warning is at stake. */
  private boolean wouldThrow() {
    return !snapshot.version().atLeast(20, 0);
  }

  private Optional<Located> callOnTheWayTo(Node place) {
    Routine.Code routine = Routine.around(place);
    Optional<Located> earlier =
        routine.ownNodes().stream()
            .filter(node -> node.end() <= place.start() && mayDestroy(node))
            .<Located>map(call -> call)
            .findFirst();
    if (earlier.isPresent()
        && CallGraph.of(snapshot).reaching(routine, link -> true).stream()
            .anyMatch(this::isListener)) {
      return earlier;
    }
    return CallGraph.of(snapshot).callers(routine).stream()
        .filter(link -> !link.site().isInTest())
        .flatMap(
            link ->
                (link.from() instanceof Routine.Bound bound
                        ? callBefore(bound.binding(), link.site())
                        : seen.add(link.from())
                            ? callOnTheWayTo((Node) link.site())
                            : Optional.<Located>empty())
                    .stream())
        .findFirst();
  }

  private static boolean mayDestroy(Node node) {
    return node instanceof Call call
        && call.parent().is(Kind.EXPRESSION_STATEMENT)
        && !(call.callee() instanceof MemberAccess method && isOnEvent(method.name()));
  }

  private static boolean isOnEvent(String method) {
    return method.equals("preventDefault") || method.equals("stopPropagation");
  }

  private static Optional<Located> callBefore(Binding listener, Located place) {
    return listener.expression().descendants(Expr.Invocation.class).stream()
        .filter(
            call ->
                call.end() <= place.start()
                    && !(call.callee() instanceof Expr.Property method && isOnEvent(method.name())))
        .<Located>map(call -> call)
        .findFirst();
  }

  private boolean isListener(Routine routine) {
    return !(routine instanceof Routine.Code code)
        || (code.node() instanceof Declaration method
            && !Symbols.of(snapshot).decorators(method, "HostListener").isEmpty());
  }
}
