package dev.ngshift.recipes.queries;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.shared.specs.SpecSteps;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the specs that reach a query's read before their first change detection. {@code
 * createComponent} has built the view by then, which is enough for a signal query to answer.
 */
record UncheckedSpecs(Snapshot snapshot) {
  private static final List<String> CHECKS =
      List.of("detectChanges", "autoDetectChanges", "whenStable");

  /**
   * @param routines those that can be running when the use is evaluated
   */
  boolean reach(MemberUse use, List<Routine> routines) {
    Stream<Located> calls =
        routines.stream()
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
        && SpecSteps.around(place)
            .filter(
                phase ->
                    CHECKS.stream()
                        .flatMap(name -> spec.identifiers(name).stream())
                        .noneMatch(check -> runsBefore(check, place, phase)))
            .isPresent();
  }

  /** A check in a helper function is taken to be called in time. */
  private static boolean runsBefore(Node check, Node place, Node phase) {
    Node other = SpecSteps.around(check).orElse(null);
    if (other == null || other == phase) {
      return other == null || check.start() < place.start();
    }
    Node suite = other.parent().parent();
    return SpecSteps.isSetUp(other)
        && suite.contains(place)
        && (!SpecSteps.isSetUp(phase)
            || suite != phase.parent().parent()
            || other.start() < phase.start());
  }
}
