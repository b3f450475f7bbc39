package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Effect;
import dev.ngshift.engine.model.angular.ModuleEffects;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A standalone component that is routed or created in code gets an injector of its own, with every
 * module that it imports, directly or not. This finds where that repeats something.
 */
final class DuplicatedProviders {
  private static final Set<String> NAMING_KEYS =
      Set.of("declarations", "imports", "exports", "provide", "useExisting", "read");
  private static final Set<String> NAMING_CALLS =
      Set.of(
          "ViewChild",
          "ViewChildren",
          "ContentChild",
          "ContentChildren",
          "viewChild",
          "viewChildren",
          "contentChild",
          "contentChildren",
          "required",
          "Inject",
          "inject",
          "directive",
          "overrideComponent",
          "overrideTemplate",
          "toBeInstanceOf");

  /** The imports that lead from a component to an effect. */
  private record Chain(List<String> names, Effect effect) {}

  private final Snapshot snapshot;
  private final List<Conversion> plans;
  private final Map<ClassDeclaration, Chain> chains = new HashMap<>();

  DuplicatedProviders(Snapshot snapshot, List<Conversion> plans) {
    this.snapshot = snapshot;
    this.plans = plans;
    Map<ClassDeclaration, List<Conversion>> importers = new HashMap<>();
    Deque<Conversion> queue = new ArrayDeque<>();
    for (Conversion plan : plans) {
      for (ClassDeclaration imported : plan.imports) {
        importers.computeIfAbsent(imported, key -> new ArrayList<>()).add(plan);
        ModuleEffects.of(snapshot).ofImporting(imported).stream()
            .filter(effect -> !effect.repeatable())
            .findFirst()
            .ifPresent(effect -> reach(plan, new Chain(List.of(imported.name()), effect), queue));
      }
    }
    while (!queue.isEmpty()) {
      ClassDeclaration next = queue.remove().declaration();
      importers
          .getOrDefault(next, List.of())
          .forEach(importer -> reach(importer, Objects.requireNonNull(chains.get(next)), queue));
    }
  }

  private void reach(Conversion plan, Chain rest, Deque<Conversion> queue) {
    if (!chains.containsKey(plan.declaration())) {
      chains.put(
          plan.declaration(),
          new Chain(
              Stream.concat(Stream.of(plan.type.name()), rest.names().stream()).toList(),
              rest.effect()));
      queue.add(plan);
    }
  }

  void check(Predicate<Conversion> open) {
    for (Conversion plan : plans) {
      Chain chain = chains.get(plan.declaration());
      if (chain != null && open.test(plan)) {
        creation(plan.declaration())
            .ifPresent(
                place ->
                    plan.verdict.review(
                        StandaloneReason.DUPLICATED_PROVIDERS,
                        plan.type.name()
                            + " may be routed or created in code, and would then repeat "
                            + chain.effect().describe()
                            + " ("
                            + String.join(" > ", chain.names())
                            + ").",
                        place));
      }
    }
  }

  private Optional<Located> creation(ClassDeclaration component) {
    return new Destinations(snapshot)
        .of(component).stream()
            .filter(this::mayCreate)
            .<Located>map(end -> end)
            .findFirst()
            .or(
                () ->
                    Optional.<Located>of(Site.of(component))
                        .filter(site -> PublicApi.of(snapshot).exports(component)));
  }

  private boolean mayCreate(Node end) {
    boolean names =
        NAMING_KEYS.contains(Destinations.keyOf(end))
            || end.parent() instanceof TypeReference
            || end.accessedBy().isPresent()
            || (end.parent() instanceof Binary test && test.operator() == Kind.INSTANCE_OF_KEYWORD)
            || end.calledBy().isPresent()
            || end.passedTo()
                .filter(
                    call ->
                        NAMING_CALLS.contains(
                            call.methodName().isEmpty()
                                ? Symbols.of(snapshot).resolve(call.callee()).name()
                                : call.methodName()))
                .isPresent();
    return !names && (!Workspace.isTest(end.script().path()) || hasProviders(end.script()));
  }

  /** In a spec the copy matters only if the test module provides something that it could hide. */
  private boolean hasProviders(Script spec) {
    return !spec.mentions("providers").isEmpty()
        || !spec.mentions("overrideProvider").isEmpty()
        || Holders.of(snapshot).declaringIn(spec.path()).stream()
            .anyMatch(
                holder ->
                    !ModuleEffects.of(snapshot)
                        .ofImporting(
                            holder.list("imports").stream().map(Holder.Listing::entry).toList())
                        .isEmpty());
  }
}
