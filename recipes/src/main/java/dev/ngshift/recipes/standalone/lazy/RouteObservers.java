package dev.ngshift.recipes.standalone.lazy;

import dev.ngshift.engine.analysis.injectors.TokenRequests;
import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.model.Applications;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.standalone.scopes.Holders;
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

  /** A component that is not standalone, and that a computed route may show. */
  Optional<ClassDeclaration> legacyComponent(AngularClass module) {
    AngularClasses classes = AngularClasses.of(snapshot);
    return firstWith(
        module,
        memo.<List<ClassDeclaration>>get(
            "components",
            () ->
                classes.all(AngularClass.Sort.COMPONENT).stream()
                    .filter(type -> !classes.isStandalone(type) && !type.declaration().isAbstract())
                    .map(AngularClass::declaration)
                    .filter(this::isRoutable)
                    .toList()));
  }

  private boolean isRoutable(ClassDeclaration component) {
    return new Placements(snapshot)
        .of(component).stream()
            .anyMatch(
                end ->
                    !end.isInTest()
                        && !(end.parent() instanceof TypeReference)
                        && !(end instanceof TypeReference)
                        && !Set.of("provide", "useExisting", "read").contains(Placements.keyOf(end))
                        && Holders.of(snapshot).holding(end).isEmpty());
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
