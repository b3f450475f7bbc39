package dev.ngshift.recipes.standalone.lazy;

import dev.ngshift.engine.analysis.injectors.TokenRequests;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.standalone.scopes.Holders;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The code that may notice how a lazy module's routes are loaded. It is the same for every such
 * module, so it is found once.
 */
final class RouteObservers {

  private final Snapshot snapshot;
  private final Memo memo = new Memo();

  private RouteObservers(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static RouteObservers of(Snapshot snapshot) {
    return snapshot.shared(RouteObservers.class, RouteObservers::new);
  }

  /**
   * A place that hands on a component which is not standalone, so that a computed route of a module
   * may show it. A route that is written out in a file which the module does not load is none.
   */
  Optional<Node> legacyComponent(AngularClass module) {
    Set<Script> loaded = LoadOrder.of(snapshot).closure(module.declaration().script());
    Set<Node> routes = memo.get("routes", () -> new HashSet<>(RouteTables.of(snapshot).all()));
    return firstWith(
        module,
        memo.<List<Node>>get("components", this::legacyUses).stream()
            .filter(use -> loaded.contains(use.script()) || !routes.contains(use.parent().parent()))
            .toList());
  }

  private List<Node> legacyUses() {
    AngularClasses classes = AngularClasses.of(snapshot);
    return classes.all(AngularClass.Sort.COMPONENT).stream()
        .filter(type -> !classes.isStandalone(type) && !type.declaration().isAbstract())
        .flatMap(type -> new Placements(snapshot).of(type.declaration()).stream())
        .filter(
            end ->
                !(end.parent() instanceof TypeReference)
                    && !Set.of("provide", "useExisting", "read").contains(Placements.keyOf(end))
                    && Holders.of(snapshot).holding(end).isEmpty())
        .toList();
  }

  /** A service of which each module's injector has its own. */
  Optional<Declaration> perInjectorService(AngularClass module) {
    return firstWith(
        module, memo.<List<Declaration>>get("services", TokenRequests.of(snapshot)::perInjector));
  }

  private <T extends Node> Optional<T> firstWith(AngularClass module, List<T> places) {
    return places.stream()
        .filter(
            place ->
                !place.isInTest()
                    && Applications.of(snapshot)
                        .mayRunWith(place.script(), module.declaration().script()))
        .findFirst();
  }
}
