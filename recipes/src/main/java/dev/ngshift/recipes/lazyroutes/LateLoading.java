package dev.ngshift.recipes.lazyroutes;

import dev.ngshift.engine.analysis.effects.LoadEffects;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows from a routes' file no longer importing its components. */
final class LateLoading {
  private final Snapshot snapshot;
  private final LoadOrder loadOrder;
  private final Set<Node> routed = new HashSet<>();
  private final Map<Script, Set<Script>> pages = new HashMap<>();
  private final Map<Script, Set<Script>> stillLoaded = new HashMap<>();
  private @Nullable Map<Script, Node> inFakeTime;

  LateLoading(Snapshot snapshot, List<EagerRoute> routes) {
    this.snapshot = snapshot;
    this.loadOrder = LoadOrder.of(snapshot);
    for (EagerRoute route : routes) {
      routed.add(route.value().unwrapped());
      importedFor(route)
          .ifPresent(pages.computeIfAbsent(route.script(), key -> new HashSet<>())::add);
    }
  }

  private Optional<Script> importedFor(EagerRoute route) {
    return route
        .statement()
        .flatMap(statement -> snapshot.imported(route.script().path(), statement.module()));
  }

  /** A use of the component in the routes' file that keeps its import, other than as a route's. */
  Optional<Node> otherUse(EagerRoute route) {
    return route
        .value()
        .unwrapped()
        .as(Identifier.class)
        .flatMap(LexicalScopes::declarationOf)
        .stream()
        .flatMap(origin -> LexicalScopes.referencesTo(origin).stream())
        .filter(use -> !use.isInType() && !routed.contains(use))
        .<Node>map(use -> use)
        .findFirst();
  }

  /** A statement that runs when the routes load, and would run later or not at all. */
  Optional<Node> postponedEffect(EagerRoute route) {
    return importedFor(route).stream()
        .flatMap(page -> loadOrder.closure(page).stream())
        .flatMap(script -> LoadEffects.of(snapshot).first(script).stream())
        .filter(
            effect ->
                !stillLoaded
                    .computeIfAbsent(route.script(), this::loadedWithout)
                    .contains(effect.script()))
        .findFirst();
  }

  /**
   * The files that are loaded with the routes, or from the start, if no route imports its
   * component.
   */
  private Set<Script> loadedWithout(Script routes) {
    List<Script> starts = new ArrayList<>(List.of(routes));
    snapshot
        .workspace()
        .projectOf(routes.path())
        .map(Project::entryPoints)
        .filter(entries -> !entries.isEmpty())
        .flatMap(entries -> snapshot.script(entries.get(0)))
        .ifPresent(starts::add);
    return Closure.of(
        starts,
        file ->
            loadOrder.loadedBy(file).stream()
                .filter(next -> !pages.getOrDefault(file, Set.of()).contains(next))
                .toList());
  }

  /** A spec that gives the router these routes, and moves time on by hand. */
  Optional<Node> specInFakeTime(EagerRoute route) {
    if (inFakeTime == null) {
      Map<Script, Node> found = new HashMap<>();
      for (Script spec : snapshot.scriptsMentioning("fakeAsync")) {
        if (Stream.of("navigate", "navigateByUrl", "initialNavigation", "click")
            .anyMatch(name -> !spec.mentions(name).isEmpty())) {
          loadOrder
              .closure(spec)
              .forEach(script -> found.putIfAbsent(script, spec.mentions("fakeAsync").get(0)));
        }
      }
      inFakeTime = found;
    }
    return Optional.ofNullable(inFakeTime.get(route.script()));
  }
}
