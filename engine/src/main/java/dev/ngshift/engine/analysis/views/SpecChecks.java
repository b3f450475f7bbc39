package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The places at which one spec runs change detection. */
final class SpecChecks {
  private static final class Known {
    final Map<Script, SpecChecks> bySpec = new HashMap<>();
  }

  private final List<Call> checks;
  private final List<Call> setUps;

  private SpecChecks(Snapshot snapshot, Script spec) {
    CallGraph graph = CallGraph.of(snapshot);
    Map<FunctionLike, Boolean> helpers = new HashMap<>();
    List<Call> calls = spec.root().descendants(Call.class);
    this.setUps = calls.stream().filter(it -> isNamed(it, "before.*")).toList();
    this.checks =
        calls.stream()
            .filter(
                call ->
                    isCheck(call)
                        || (call.callee() instanceof Identifier
                            && graph.functionsNamedBy(call.callee()).stream()
                                .anyMatch(
                                    helper ->
                                        helpers.computeIfAbsent(
                                            helper, it -> runsCheck(graph, it)))))
            .toList();
  }

  static SpecChecks of(Snapshot snapshot, Script spec) {
    return snapshot
        .shared(Known.class, it -> new Known())
        .bySpec
        .computeIfAbsent(spec, it -> new SpecChecks(snapshot, spec));
  }

  private static boolean runsCheck(CallGraph graph, FunctionLike helper) {
    return graph.reachedFrom(new Routine.Code(helper), link -> true).stream()
        .anyMatch(
            it ->
                ((Routine.Code) it)
                    .ownNodes().stream()
                        .anyMatch(node -> node instanceof Call inner && isCheck(inner)));
  }

  private static boolean isCheck(Call call) {
    return Set.of("detectChanges", "autoDetectChanges", "whenStable").contains(call.methodName())
        || Set.of("render", "MockRender", "createHost").contains(call.callee().text());
  }

  /**
   * A view is always checked the first time, and a change that no check follows is not looked at.
   */
  boolean surround(Node step) {
    List<Node> suites =
        setUps.stream()
            .filter(call -> call.parent().parent().contains(step))
            .map(call -> (Node) call)
            .toList();
    Node test = step.ancestor(at -> isNamed(at, "before.*|[fx]?it|test")).orElse(null);
    if (test == null) {
      return checksIn(step.script().root()).findAny().isPresent();
    }
    boolean setUp = suites.contains(test);
    return (checksIn(test)
                .anyMatch(
                    check ->
                        check.start() < step.start()
                            || step.ancestor(
                                    at ->
                                        test.contains(at)
                                            && at.contains(check)
                                            && (at.child(Role.STATEMENT).isPresent()
                                                || (at instanceof Call loop
                                                    && loop.methodName().equals("forEach"))))
                                .isPresent())
            || suites.stream()
                .filter(it -> it != test && (!setUp || it.start() < test.start()))
                .anyMatch(it -> checksIn(it).findAny().isPresent()))
        && (setUp || checksIn(test).anyMatch(check -> check.start() > step.start()));
  }

  private static boolean isNamed(Node code, String pattern) {
    return code instanceof Call call
        && call.callee() instanceof Identifier name
        && name.name().matches(pattern);
  }

  private Stream<Call> checksIn(Node code) {
    return checks.stream().filter(code::contains);
  }
}
