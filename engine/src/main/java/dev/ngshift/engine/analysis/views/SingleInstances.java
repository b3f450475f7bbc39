package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.template.Block;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells the components of which at most one instance lives at a time, so that what any of them
 * does, the shown one does: the root, a page, and what stands once in the template of such a one.
 */
final class SingleInstances {
  private static final Set<String> CONDITIONS = Set.of("ngIf", "ngSwitchCase", "ngSwitchDefault");

  private final Snapshot snapshot;
  private final Map<ClassDeclaration, Boolean> known = new HashMap<>();

  private SingleInstances(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  static SingleInstances of(Snapshot snapshot) {
    return snapshot.shared(SingleInstances.class, SingleInstances::new);
  }

  boolean include(ClassDeclaration component) {
    // One that stands in its own template, however deep, is not single.
    Boolean single = known.putIfAbsent(component, false);
    if (single == null) {
      single = isSingle(component);
      known.put(component, single);
    }
    return single;
  }

  private boolean isSingle(ClassDeclaration component) {
    if (!Hierarchy.of(snapshot).subclasses(component).isEmpty()
        || PublicApi.of(snapshot).exposes(component)) {
      return false;
    }
    List<Node> names =
        References.of(snapshot).uses(component).stream()
            .filter(it -> !it.isInTest() && !it.isInType() && !createsNothing(it))
            .toList();
    List<DirectiveUses.Use> elements =
        DirectiveUses.of(snapshot).of(component).stream().filter(it -> !it.isInTest()).toList();
    if (elements.isEmpty()) {
      return !names.isEmpty() && (names.stream().allMatch(this::bootstraps) || isOnePage(names));
    }
    return names.isEmpty()
        && elements.size() == 1
        && isRenderedOnce(elements.get(0).element())
        && include(elements.get(0).template().component().declaration());
  }

  /** In a list of a decorator, or as what a query looks for. */
  private static boolean createsNothing(Node name) {
    return isListedUnder(name, Set.of("declarations", "exports", "imports"))
        || name.passedTo()
            .filter(
                call ->
                    call.parent() instanceof Decorator
                        && call.parent().parent().role() == Role.MEMBERS)
            .isPresent();
  }

  private static boolean isListedUnder(Node name, Set<String> keys) {
    return name.parent() instanceof ArrayLiteral list
        && list.parent() instanceof Declaration key
        && keys.contains(key.name());
  }

  private boolean bootstraps(Node name) {
    return isListedUnder(name, Set.of("bootstrap"))
        || name.passedTo()
            .filter(
                call ->
                    Callees.of(snapshot)
                        .of(call)
                        .is("@angular/platform-browser", "bootstrapApplication"))
            .isPresent();
  }

  /** Of routes without children in the main outlet only one is active, unless pages are kept. */
  private boolean isOnePage(List<Node> names) {
    List<ObjectLiteral> routes = names.stream().flatMap(it -> routeOf(it).stream()).toList();
    return routes.size() == names.size()
        && routes.stream()
            .allMatch(
                it ->
                    lacks(it, "outlet")
                        && (routes.size() == 1
                            || (lacks(it, "children") && lacks(it, "loadChildren"))))
        && References.of(snapshot).uses("@angular/router", "RouteReuseStrategy").isEmpty();
  }

  private static boolean lacks(ObjectLiteral route, String key) {
    return route.property(key).isEmpty();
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

  private static boolean isRenderedOnce(Element element) {
    return Stream.concat(Stream.of(element), element.ancestors().stream())
        .noneMatch(
            at ->
                at instanceof Element around
                    ? around.isTemplate()
                        || around
                            .structural()
                            .filter(it -> !CONDITIONS.contains(it.key()))
                            .isPresent()
                    : at instanceof Block block && block.name().equals("for"));
  }
}
