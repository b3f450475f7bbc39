package dev.ngshift.engine.analysis.specs;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.CallTargets;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * When some events of a spec happen, seen from other code of it. Set-ups run from the outermost
 * suite inwards, and a helper function runs where it is called.
 */
public final class Timeline {
  private final Snapshot snapshot;
  private final Specs specs;
  private final Spec spec;

  /** The events, and the calls of helpers that may lead to one. */
  private final Set<Node> possible;

  /** The events, and the calls of helpers that always lead to one. */
  private final Set<Node> certain;

  Timeline(Snapshot snapshot, Spec spec, List<? extends Node> events) {
    this.snapshot = snapshot;
    this.specs = Specs.of(snapshot);
    this.spec = spec;
    this.possible = Closure.of(events, event -> callsOf(unitOf(event)));
    this.certain =
        Closure.of(
            events,
            event -> isAlwaysRunBy(event, unitOf(event)) ? callsOf(unitOf(event)) : List.of());
  }

  public boolean happens() {
    return !possible.isEmpty();
  }

  /** Whether a node is an event, or the call of a helper that may lead to one. */
  public boolean includes(Node node) {
    return possible.contains(node);
  }

  /** Whether in every test that runs some code, an event has happened by then. */
  public boolean surelyBefore(Node code) {
    return surelyBefore(code, spec.when(List.of()));
  }

  /** The same, where some other events undo those before them. */
  public boolean surelyBefore(Node code, Timeline undoing) {
    return surelyBefore(code, undoing, new HashSet<>());
  }

  private boolean surelyBefore(Node code, Timeline undoing, Set<Node> open) {
    Node unit = unitOf(code);
    List<Node> history = new ArrayList<>(List.of(unit));
    history.addAll(setUpsOf(unit));
    for (Node at : history) {
      Predicate<Node> earlier = it -> unitOf(it) == at && (at != unit || it.end() <= code.start());
      int last =
          lastEnd(
              certain.stream()
                  .filter(earlier)
                  .filter(it -> isAlwaysRunBy(it, at == unit ? code : at)));
      int undone = lastEnd(undoing.possible.stream().filter(earlier));
      if (last > 0 || undone > 0) {
        return last >= undone;
      }
    }
    List<Node> calls = callsOf(unit);
    return !calls.isEmpty()
        && (!open.add(unit) || calls.stream().allMatch(call -> surelyBefore(call, undoing, open)));
  }

  private static int lastEnd(Stream<Node> nodes) {
    return nodes.mapToInt(Node::end).max().orElse(0);
  }

  /** Whether in some test that runs some code, an event may have happened by then. */
  public boolean possiblyBefore(Node code) {
    return possibly(
        code,
        (event, place) ->
            unitOf(event) == unitOf(place)
                ? event.start() < place.start() || shareLoop(event, place)
                : setUpsOf(unitOf(place)).contains(unitOf(event))
                    || isTornDownBy(event, unitOf(place)));
  }

  /** Whether in some test that runs some code, an event may be still to come. */
  public boolean possiblyAfter(Node code) {
    return possibly(
        code,
        (event, place) ->
            unitOf(event) == unitOf(place)
                ? event.end() > place.end() || shareLoop(event, place)
                : setUpsOf(unitOf(event)).contains(unitOf(place))
                    || isTornDownBy(place, unitOf(event)));
  }

  /** A function whose callers are not known may run at any time. */
  private boolean possibly(Node code, BiPredicate<Node, Node> inOrder) {
    return !possible.isEmpty()
        && Closure.of(List.of(code), place -> callsOf(unitOf(place))).stream()
            .anyMatch(
                place ->
                    isLoose(place)
                        || possible.stream()
                            .anyMatch(event -> isLoose(event) || inOrder.test(event, place)));
  }

  private boolean isLoose(Node code) {
    return unitOf(code) instanceof FunctionLike helper && callsOf(helper).isEmpty();
  }

  private boolean isTornDownBy(Node code, Node step) {
    return specs.does(step, Testing.TEAR_DOWN) && Specs.suiteAround(step).contains(code);
  }

  /** The step or the named function that runs a node, or else its file. */
  private Node unitOf(Node node) {
    return node.ancestor(
            at ->
                specs.isStep(at)
                    || (at instanceof FunctionLike function
                        && CallTargets.holderOf(function)
                            .filter(it -> !(it.parent() instanceof ObjectLiteral))
                            .isPresent()))
        .orElse(node.script().root());
  }

  private List<Node> callsOf(Node unit) {
    return !(unit instanceof FunctionLike)
        ? List.of()
        : CallGraph.of(snapshot).callers(new Routine.Code(unit)).stream()
            .flatMap(link -> link.site() instanceof Node site ? Stream.of(site) : Stream.empty())
            .filter(site -> site.script() == unit.script())
            .map(site -> site.calledBy().<Node>map(call -> call).orElse(site))
            .toList();
  }

  /** The set-ups that run before a step, the latest first. */
  private List<Node> setUpsOf(Node step) {
    if (!specs.isStep(step)) {
      return List.of();
    }
    Comparator<Node> order =
        Comparator.comparingInt((Node it) -> Specs.suiteAround(it).fullStart())
            .thenComparingInt(Node::start);
    return spec.calls(Testing.SET_UP).stream()
        .filter(setUp -> Specs.suiteAround(setUp).contains(step))
        .filter(setUp -> !specs.does(step, Testing.SET_UP) || order.compare(setUp, step) < 0)
        .<Node>map(setUp -> setUp)
        .sorted(order.reversed())
        .toList();
  }

  /** Whether no condition lies between an event and the code that it shares with another node. */
  private static boolean isAlwaysRunBy(Node event, Node other) {
    for (Node at = event; !at.contains(other); at = at.parent()) {
      boolean conditional =
          switch (at.role()) {
            case THEN_STATEMENT,
                ELSE_STATEMENT,
                WHEN_TRUE,
                WHEN_FALSE,
                STATEMENT,
                CLAUSES,
                CATCH_CLAUSE ->
                true;
            case RIGHT -> at.parent() instanceof Binary it && it.operator() != Kind.EQUALS_TOKEN;
            default -> at instanceof FunctionLike && !other.contains(at);
          };
      if (conditional) {
        return false;
      }
    }
    return true;
  }

  private boolean shareLoop(Node event, Node place) {
    Node unit = unitOf(place);
    return place
        .ancestor(
            at ->
                unit.contains(at)
                    && at.contains(event)
                    && (at.child(Role.STATEMENT).isPresent()
                        || (at instanceof Call loop && loop.methodName().equals("forEach"))))
        .isPresent();
  }
}
