package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells the components that only the router creates. */
record RoutedPages(Snapshot snapshot) {
  /**
   * Whether at most one instance of a component lives at a time, so that what any of them does, the
   * shown one does.
   */
  boolean isOnlyOne(ClassDeclaration component) {
    List<Node> uses =
        References.of(snapshot).uses(component).stream()
            .filter(it -> !it.isInTest() && !it.isInType() && !isListedInMetadata(it))
            .toList();
    List<ObjectLiteral> routes = uses.stream().flatMap(it -> routeOf(it).stream()).toList();
    return !routes.isEmpty()
        && routes.size() == uses.size()
        && routes.stream()
            .allMatch(
                it ->
                    lacks(it, "outlet")
                        && (routes.size() == 1
                            || (lacks(it, "children") && lacks(it, "loadChildren"))))
        && Hierarchy.of(snapshot).subclasses(component).isEmpty()
        && !PublicApi.of(snapshot).exposes(component)
        && References.of(snapshot).uses("@angular/router", "RouteReuseStrategy").isEmpty()
        && DirectiveUses.of(snapshot).of(component).stream().allMatch(it -> it.isInTest());
  }

  private static boolean lacks(ObjectLiteral route, String key) {
    return route.property(key).isEmpty();
  }

  private static boolean isListedInMetadata(Node name) {
    return name.parent() instanceof ArrayLiteral list
        && list.parent() instanceof Declaration key
        && Set.of("declarations", "exports", "imports").contains(key.name());
  }

  private static Optional<ObjectLiteral> routeOf(Node name) {
    return name.ancestor(at -> at.parent() instanceof ObjectLiteral)
        .filter(
            it ->
                it instanceof Declaration key
                    && (key.name().equals("component") || key.name().equals("loadComponent")))
        .map(it -> (ObjectLiteral) it.parent())
        .filter(route -> !lacks(route, "path"));
  }
}
