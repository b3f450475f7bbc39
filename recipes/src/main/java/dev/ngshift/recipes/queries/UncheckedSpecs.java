package dev.ngshift.recipes.queries;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.Link;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.signals.EarlyReads;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the specs that reach a query's read before their first change detection. {@code
 * createComponent} has built the view by then, which is enough for a signal query to answer.
 */
record UncheckedSpecs(Snapshot snapshot) {
  private static final List<String> CHECKS =
      List.of("detectChanges", "autoDetectChanges", "whenStable");
  private static final Pattern PHASE = Pattern.compile("[fx]?it|test|before(Each|All)?");

  boolean reach(MemberUse use) {
    Stream<Located> calls =
        new EarlyReads(snapshot)
            .leadingTo(use, Link::canBeSynchronous)
            .flatMap(routine -> CallGraph.of(snapshot).callers(routine).stream())
            .filter(Link::certain)
            .map(Link::site);
    return Stream.concat(
            use instanceof MemberUse.InCode code ? Stream.of(code.node()) : Stream.of(), calls)
        .anyMatch(place -> place instanceof Node node && isUnchecked(node));
  }

  private static boolean isUnchecked(Node place) {
    Script spec = place.script();
    return Workspace.isTest(spec.path())
        && !spec.identifiers("createComponent").isEmpty()
        && phaseOf(place)
            .filter(
                phase ->
                    CHECKS.stream()
                        .flatMap(name -> spec.identifiers(name).stream())
                        .noneMatch(check -> runsBefore(check, place, phase)))
            .isPresent();
  }

  /** The test or hook around some code. */
  private static Optional<Call> phaseOf(Node code) {
    return code.ancestor(
            at ->
                at instanceof Call call
                    && call.callee() instanceof Identifier name
                    && PHASE.matcher(name.name()).matches())
        .map(Call.class::cast);
  }

  /** A check in a helper function is taken to be called in time. */
  private static boolean runsBefore(Node check, Node place, Call phase) {
    Call other = phaseOf(check).orElse(null);
    if (other == null || other == phase) {
      return other == null || check.start() < place.start();
    }
    Node suite = other.parent().parent();
    return isHook(other)
        && suite.contains(place)
        && (!isHook(phase) || suite != phase.parent().parent() || other.start() < phase.start());
  }

  private static boolean isHook(Call phase) {
    return phase.calleeName().startsWith("before");
  }
}
