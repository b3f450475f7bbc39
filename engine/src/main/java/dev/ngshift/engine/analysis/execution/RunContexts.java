package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.streams.Emissions;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Answers whether code can run during rendering, in a {@code computed}, in an effect or in a hook.
 */
public final class RunContexts {
  private static final Set<String> HOOKS =
      Set.of(
          "ngOnChanges",
          "ngOnInit",
          "ngDoCheck",
          "ngAfterContentInit",
          "ngAfterContentChecked",
          "ngAfterViewInit",
          "ngAfterViewChecked",
          "ngOnDestroy");
  private static final Map<String, RunContext> REACTIVE =
      Map.of(
          "computed",
          RunContext.COMPUTED,
          "linkedSignal",
          RunContext.COMPUTED,
          "resource",
          RunContext.COMPUTED,
          "rxResource",
          RunContext.COMPUTED,
          "httpResource",
          RunContext.COMPUTED,
          "effect",
          RunContext.EFFECT,
          "afterRenderEffect",
          RunContext.EFFECT);

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;
  private final Map<Routine, Map<RunContext, Located>> known = new HashMap<>();

  private @Nullable TrackedCode tracked;

  private RunContexts(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  public static RunContexts of(Snapshot snapshot) {
    return snapshot.shared(RunContexts.class, RunContexts::new);
  }

  /**
   * The contexts in which a node can be evaluated, each with the nearest binding, callback or hook
   * that leads there.
   */
  public Map<RunContext, Located> at(Node node) {
    return Timing.within(node) == Timing.LATER ? Map.of() : in(Routine.around(node));
  }

  /** The contexts in which a use can be evaluated. */
  public Map<RunContext, Located> at(MemberUse use) {
    return use instanceof MemberUse.InCode code
        ? at(code.node())
        : Routine.around(use).map(this::in).orElse(Map.of());
  }

  /** Whether an effect or a {@code computed} would notice a signal that is read at a use. */
  public boolean isTracked(MemberUse use) {
    if (tracked == null) {
      tracked = new TrackedCode(snapshot, REACTIVE.keySet());
    }
    Set<RunContext> contexts =
        Routine.around(use).filter(tracked::mayRun).isPresent() ? at(use).keySet() : Set.of();
    return contexts.contains(RunContext.EFFECT) || contexts.contains(RunContext.COMPUTED);
  }

  /**
   * The contexts in which a routine can start. The search ends at {@code untracked}, and at
   * whatever defers a call.
   */
  public Map<RunContext, Located> in(Routine routine) {
    return known.computeIfAbsent(routine, this::search);
  }

  private Map<RunContext, Located> search(Routine start) {
    Map<RunContext, Located> found = new EnumMap<>(RunContext.class);
    Set<Routine> seen = new HashSet<>(List.of(start));
    for (Deque<Routine> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      Routine at = open.pop();
      own(at).ifPresent(context -> found.putIfAbsent(context, at));
      for (Link link : graph.callers(at)) {
        Call receiver =
            link.site() instanceof Node site
                ? CallGraph.receiverOf(site)
                    .filter(
                        call ->
                            link.timing() != Timing.NOW
                                || symbols.resolve(call.callee()).isCore("untracked"))
                    .orElse(null)
                : null;
        Symbol callee = receiver == null ? null : symbols.resolve(receiver.callee());
        if (callee instanceof Symbol.Imported imported
            && imported.module().startsWith("@angular/")
            && REACTIVE.containsKey(callee.name())) {
          found.putIfAbsent(REACTIVE.get(callee.name()), link.site());
        } else if (link.canBeSynchronous()
            && !(callee != null && callee.isCore("untracked"))
            && seen.add(link.from())) {
          open.add(link.from());
        }
        if (receiver != null) {
          Emissions.of(snapshot).running((Node) link.site()).stream()
              .flatMap(use -> Routine.around(use).stream())
              .filter(seen::add)
              .forEach(open::add);
        }
      }
    }
    return Collections.unmodifiableMap(found);
  }

  /** The context in which Angular itself calls a routine. */
  private Optional<RunContext> own(Routine routine) {
    if (routine instanceof Routine.Bound bound) {
      return bound.binding().isHandler() ? Optional.empty() : Optional.of(RunContext.RENDERING);
    }
    if (!(((Routine.Code) routine).node() instanceof FunctionLike member)
        || member.owner().isEmpty()) {
      return Optional.empty();
    }
    Predicate<String> decorated =
        name ->
            MemberUses.of(snapshot).family(member).stream()
                .anyMatch(it -> !symbols.decorators(it, name).isEmpty());
    if ((member.is(Kind.GET_ACCESSOR) && decorated.test("HostBinding"))
        || (member.name().equals("transform") && isPipe(member.owner().get()))) {
      return Optional.of(RunContext.RENDERING);
    }
    return HOOKS.contains(member.name())
            || (member.is(Kind.SET_ACCESSOR) && decorated.test("Input"))
        ? Optional.of(RunContext.LIFECYCLE)
        : Optional.empty();
  }

  private boolean isPipe(ClassDeclaration type) {
    return Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
        .anyMatch(it -> it.sort() == AngularClass.Sort.PIPE);
  }
}
