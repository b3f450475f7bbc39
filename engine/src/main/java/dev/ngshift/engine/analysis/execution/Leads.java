package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What runs a routine directly: the one step back that every search of this package repeats. */
final class Leads {
  private final Snapshot snapshot;
  private final CallGraph graph;
  private final OutsideCalls outsideCalls;
  private final Deliveries deliveries;
  private final Map<Routine, List<Lead>> known = new HashMap<>();
  private final Map<Routine, List<Lead>> knownWithEmitters = new HashMap<>();
  private @Nullable Boolean tracked;

  private Leads(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.outsideCalls = new OutsideCalls(snapshot);
    this.deliveries = new Deliveries(snapshot);
  }

  static Leads of(Snapshot snapshot) {
    return snapshot.shared(Leads.class, Leads::new);
  }

  /**
   * The leads of a routine.
   *
   * @param emitters whether to give, for a subscriber, the code that makes its stream emit
   */
  List<Lead> to(Routine.Code routine, boolean emitters) {
    List<Lead> direct = known.computeIfAbsent(routine, key -> List.copyOf(find(routine)));
    return emitters
        ? knownWithEmitters.computeIfAbsent(
            routine, key -> direct.stream().flatMap(deliveries::behind).toList())
        : direct;
  }

  OutsideCalls outsideCalls() {
    return outsideCalls;
  }

  /** Whether the workspace has any effect or {@code computed}, which a legacy one seldom does. */
  boolean hasTrackedCode() {
    if (tracked == null) {
      Catalogue catalogue = Catalogue.of(snapshot.workspace());
      tracked =
          Catalogue.listed().stream()
              .filter(
                  api ->
                      catalogue.about(api).has(Cause.EFFECT)
                          || catalogue.about(api).has(Cause.COMPUTED))
              .anyMatch(api -> !References.of(snapshot).uses(api.module(), api.member()).isEmpty());
    }
    return tracked;
  }

  private Set<Lead> find(Routine.Code routine) {
    Node code = routine.node();
    Set<Lead> leads = new LinkedHashSet<>();
    if (code instanceof FunctionLike function && !function.is(Kind.CONSTRUCTOR)) {
      leads.addAll(outsideCalls.of(function));
      leads.addAll(new FunctionFlow(snapshot, deliveries).of(function));
    } else if (code.role() == Role.MEMBERS && !code.has(Kind.STATIC_KEYWORD)) {
      leads.add(new Lead.Start(Cause.CONSTRUCTION, code));
      for (Link link : graph.callers(routine)) {
        Call call = (Call) link.site();
        leads.add(Step.at(call, Step.Way.CONSTRUCTION, true, !call.isNew()));
      }
    } else {
      leads.add(new Lead.Start(Cause.LOAD, code));
    }
    return leads;
  }
}
