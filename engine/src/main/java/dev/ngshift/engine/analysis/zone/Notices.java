package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.streams.StreamCallback;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what already tells Angular of a change, in the routine that leads to it. */
final class Notices {
  /** How far a notice reaches. */
  enum Reach {
    /** The template of one component. */
    OWN_VIEW,
    /** The tree in which one view is, while it is there. */
    OWN_TREE,
    /** The application's own tree. */
    ROOTS
  }

  private record Notice(Node statement, Reach reach) {}

  private final Snapshot snapshot;
  private final Callees callees;
  private final Map<Node, List<Notice>> known = new HashMap<>();

  Notices(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.callees = Callees.of(snapshot);
  }

  /**
   * The notices that are sure to be given in the turn in which a site has its effect.
   *
   * @param before whether only those count that come first
   */
  Set<Reach> with(Node site, boolean before) {
    Set<Reach> found = EnumSet.noneOf(Reach.class);
    if (Routine.around(site).node() instanceof FunctionLike function) {
      Node effect = Triggers.effectOf(site);
      for (Notice notice : known.computeIfAbsent(function, key -> in(function))) {
        if (goesWith(notice, effect, function)
            && !(before && notice.statement().end() > effect.start())) {
          found.add(notice.reach());
        }
      }
    }
    return found;
  }

  private List<Notice> in(FunctionLike function) {
    List<Notice> notices = new ArrayList<>();
    for (Node node : new Routine.Code(function).ownNodes()) {
      if (node.role() == Role.STATEMENTS) {
        reachOf(node, 0).ifPresent(reach -> notices.add(new Notice(node, reach)));
      }
    }
    if (feedsAsyncPipe(function)) {
      notices.add(new Notice(function, Reach.OWN_TREE));
    }
    return notices;
  }

  private Optional<Reach> reachOf(Node statement, int depth) {
    if (!statement.is(Kind.EXPRESSION_STATEMENT) && !statement.is(Kind.FOR_OF_STATEMENT)) {
      return Optional.empty();
    }
    if (marksRoots(statement)) {
      return Optional.of(Reach.ROOTS);
    }
    Call call = statement.get(Role.EXPRESSION).unwrapped().as(Call.class).orElse(null);
    if (call == null || !statement.is(Kind.EXPRESSION_STATEMENT)) {
      return Optional.empty();
    }
    Callee callee = callees.of(call);
    if (callee instanceof Callee.Workspace own && own.functions().size() == 1 && depth == 0) {
      FunctionLike helper = own.functions().get(0);
      return helper.statements().stream()
          .takeWhile(
              it -> it.descendants().stream().noneMatch(node -> isPause(node) || isExit(node)))
          .flatMap(it -> reachOf(it, 1).stream())
          .filter(reach -> reach != Reach.OWN_VIEW && helper.decorators().isEmpty())
          .findFirst();
    }
    return callee.has(Refresh.MARKS)
        ? Optional.of(Reach.OWN_TREE)
        : callee.has(Refresh.CHECKS_ONE_VIEW) ? Optional.of(Reach.OWN_VIEW) : Optional.empty();
  }

  /** A loop over {@code appRef.components} that marks each. */
  boolean marksRoots(Node statement) {
    Node head = statement.child(Role.EXPRESSION).orElse(statement).unwrapped();
    Node list = head instanceof Call call ? call.receiver().orElse(call) : head;
    return list instanceof MemberAccess roots
        && callees.accessed(roots).has(Refresh.ROOTS)
        && statement.descendants(Call.class).stream()
            .anyMatch(it -> callees.of(it).has(Refresh.MARKS));
  }

  /** The async pipe marks its view for each value that gets from an operator to it. */
  private boolean feedsAsyncPipe(FunctionLike function) {
    Streams streams = Streams.of(snapshot);
    StreamCallback callback = streams.callback(function).orElse(null);
    if (callback == null
        || function.isAsync()
        || callback.receiver().arguments().indexOf(function) != 0) {
      return false;
    }
    return !callback.subscribers().isEmpty()
        && streams.steps(List.of(callback.receiver())).stream()
            .allMatch(it -> letsThrough(it.facts()))
        && callback.subscribers().stream()
            .filter(it -> !it.use().isInTest())
            .allMatch(
                it ->
                    it.sort() == Subscriber.Sort.ASYNC_PIPE
                        && it.steps().stream()
                            .allMatch(
                                step ->
                                    letsThrough(step.facts())
                                        || (step.entry().isPresent()
                                            && step.has(Operator.PROJECTS)
                                            && step.has(Operator.KEEPS))));
  }

  private static boolean letsThrough(Facts operator) {
    return operator.has(Operator.PASSES)
        && Stream.of(Operator.KEEPS, Operator.STARTS, Operator.SHARES).anyMatch(operator::has)
        && Stream.of(Operator.DISTINCT, Operator.FINALIZES).noneMatch(operator::has);
  }

  private static boolean goesWith(Notice notice, Node effect, FunctionLike function) {
    Node statement = notice.statement();
    if (statement == function || statement.contains(effect)) {
      return true;
    }
    boolean after = statement.start() >= effect.end();
    if (!statement.parent().contains(effect) || (!after && notice.reach() == Reach.OWN_VIEW)) {
      return false;
    }
    return new Routine.Code(function)
        .ownNodes().stream()
            .noneMatch(
                node ->
                    (isPause(node) && repeatsWith(node, effect, statement))
                        || (after
                            ? (isPause(node) || isExit(node))
                                && node.start() < statement.start()
                                && (node.end() > effect.end()
                                    || (node != effect && node.contains(effect)))
                            : isPause(node)
                                && node.start() >= statement.end()
                                && node.end() <= effect.end()
                                && !node.contains(effect)));
  }

  /** Whether a pause and a change are in one loop, which the notice is not in. */
  private static boolean repeatsWith(Node pause, Node effect, Node notice) {
    return effect
        .ancestor(
            it ->
                it.child(Role.STATEMENT).isPresent() && it.contains(pause) && !it.contains(notice))
        .isPresent();
  }

  private static boolean isPause(Node node) {
    return node.is(Kind.AWAIT_EXPRESSION)
        || node.is(Kind.YIELD_EXPRESSION)
        || node.role() == Role.AWAIT_MODIFIER;
  }

  private static boolean isExit(Node node) {
    return node.is(Kind.RETURN_STATEMENT) || node.is(Kind.THROW_STATEMENT);
  }
}
