package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Changes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The code that runs each time a binding is evaluated, and what it keeps for the next time. */
final class Evaluation {
  private final Snapshot snapshot;
  private final Set<Located> running = new HashSet<>();

  Evaluation(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Adds a routine, and all that it calls at once. */
  void add(Routine routine) {
    if (!running.contains(routine)) {
      running.addAll(CallGraph.of(snapshot).reachedFrom(routine, Link::canBeSynchronous));
    }
  }

  /** Whether a step stays in this code. */
  boolean takes(Step step) {
    Term term =
        step instanceof Step.From from
            ? from.term()
            : step instanceof Step.Onward on ? on.term() : null;
    if (term != null) {
      return Routine.around(term.use()).filter(running::contains).isPresent();
    }
    return !(step instanceof Step.Unknown unknown)
        || running.stream()
            .anyMatch(it -> it.file() == unknown.place().file() && it.contains(unknown.place()));
  }

  /** Whether it gives a member a new value each time. */
  boolean renews(Declaration holder) {
    return !holder.isConst()
        && running.stream().anyMatch(Routine.Code.class::isInstance)
        && CallGraph.of(snapshot).usesOf(holder).stream()
            .anyMatch(
                use ->
                    use.isWrite()
                        && use instanceof MemberUse.InCode code
                        && code.node().wrapped().parent() instanceof Binary write
                        && write.operator() == Kind.EQUALS_TOKEN
                        && isUnconditional(write));
  }

  /** Whether a variable is stored on a miss, and returned from there the next time. */
  boolean caches(Declaration variable) {
    return variable.is(Kind.VARIABLE_DECLARATION)
        && CallGraph.of(snapshot).usesOf(variable).stream()
            .map(use -> (Node) use.syntax())
            .anyMatch(use -> isStored(use) && !isUnconditional(use));
  }

  private boolean isStored(Node use) {
    Node target =
        use.role() == Role.RIGHT
                && use.parent() instanceof Binary write
                && write.operator().isAssignment()
            ? write.left()
            : use.passedTo()
                .filter(
                    call ->
                        call.arguments().size() == 2
                            && Callees.of(snapshot).of(call).has(Changes.RECEIVER))
                .flatMap(Call::receiver)
                .orElse(null);
    return target != null
        && Term.of(target).root().declarations(snapshot).stream()
            .anyMatch(
                it ->
                    it.owner().isPresent()
                        || !(it instanceof Parameter
                            || Routine.around(it).node() instanceof FunctionLike));
  }

  /**
   * Whether code runs at each evaluation: no test stands around it, or around a call on its way.
   */
  private boolean isUnconditional(Node code) {
    Set<Routine> passed = new HashSet<>();
    Deque<Node> sites = new ArrayDeque<>(List.of(code));
    while (!sites.isEmpty()) {
      Node site = sites.pop();
      Routine.Code routine = Routine.around(site);
      boolean plain =
          running.contains(routine)
              && routine.ownNodes().stream()
                  .noneMatch(
                      it ->
                          it.contains(site)
                              ? it.is(Kind.IF_STATEMENT)
                                  || it.is(Kind.CONDITIONAL_EXPRESSION)
                                  || it.is(Kind.SWITCH_STATEMENT)
                              : it.is(Kind.RETURN_STATEMENT) && it.end() <= site.start());
      for (Link link :
          plain && passed.add(routine)
              ? CallGraph.of(snapshot).callers(routine)
              : List.<Link>of()) {
        if (link.site() instanceof Node caller) {
          sites.add(caller);
        } else if (running.contains(link.from())) {
          return true;
        }
      }
    }
    return false;
  }
}
