package dev.ngshift.recipes.standalone.lazy;

import dev.ngshift.engine.analysis.routes.ChildGuards;
import dev.ngshift.engine.analysis.routes.TreeReaders;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.standalone.dissolution.Dissolution;
import dev.ngshift.recipes.standalone.dissolution.Dissolutions;
import dev.ngshift.recipes.standalone.pruning.ModuleChecks;
import dev.ngshift.recipes.standalone.scopes.Holders;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import dev.ngshift.recipes.standalone.verdicts.Step;
import dev.ngshift.recipes.standalone.verdicts.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Turns a module that routes load into an array of routes, with its providers on a route of their
 * own.
 */
public final class LazyModule {

  private final Snapshot snapshot;
  private final AngularClass module;
  private final List<RouteLoader> loaders;
  private final Verdict verdict;
  private final List<ClassDeclaration> components = new ArrayList<>();

  public LazyModule(Snapshot snapshot, AngularClass module, List<RouteLoader> loaders) {
    this.snapshot = snapshot;
    this.module = module;
    this.loaders = loaders;
    this.verdict = ModuleChecks.of(snapshot).contentsToWriteOut(module, type -> false);
  }

  /** The findings on the module and on those that go with it. */
  public Map<ClassDeclaration, Finding> findings(Predicate<ClassDeclaration> mayOpen) {
    if (!verdict.isManual()) {
      checkUses();
    }
    Dissolution dissolution =
        verdict.isManual()
            ? null
            : new Dissolutions(snapshot, mayOpen, this::isRewritten)
                .ofLazy(module, isAlwaysBelowRoot())
                .orElse(null);
    if (dissolution == null) {
      verdict.manual(
          StandaloneReason.ROUTE_NEEDS_MODULE,
          "The routes of "
              + module.name()
              + " come, at least in part, from a module that stays or that could not be read.",
          module);
    } else {
      checkRoutes(dissolution);
    }
    if (dissolution == null || verdict.isManual()) {
      return Map.of(module.declaration(), verdict.refusal(Site.of(module.declaration())));
    }
    Fix fix =
        Step.LAZY_MODULES.fix(
            edits -> {
              new LazyTable(snapshot, dissolution).write(edits, loaders);
              components.stream()
                  .filter(type -> !Libraries.holds(type.script()))
                  .forEach(type -> edits.reliesOn(type.file()));
            });
    Map<ClassDeclaration, Finding> findings = new LinkedHashMap<>();
    dissolution.modules.forEach(
        part ->
            findings.put(
                part.declaration(),
                verdict.finding(
                    Site.of(part.declaration()),
                    part == module
                        ? "Becomes an array of routes."
                        : "Becomes part of the routes of " + module.name() + ".",
                    fix)));
    return findings;
  }

  private boolean isRewritten(Node node) {
    return RouteLoader.anyHolds(loaders, node);
  }

  /** A spec that is given the routes loads them without the application's root injector. */
  private boolean isAlwaysBelowRoot() {
    return loaders.stream()
        .flatMap(loader -> LoadOrder.of(snapshot).specifiersOf(loader.route().script()).stream())
        .noneMatch(Node::isInTest);
  }

  private boolean routesAreInItsFile() {
    return Holders.of(snapshot).declaringIn(module.file().path()).stream()
        .flatMap(holder -> holder.anchor().as(ClassDeclaration.class).stream())
        .filter(
            type ->
                type == module.declaration()
                    || ModuleNeeds.of(snapshot).children(module.declaration()).contains(type))
        .flatMap(type -> AngularClasses.of(snapshot).get(type).stream())
        .anyMatch(ModuleChecks.of(snapshot)::holdsItsRoutes);
  }

  private void checkUses() {
    ModuleChecks checks = ModuleChecks.of(snapshot);
    checks.checkUses(verdict, module, this::isRewritten, "by loading it for a route");
    checks.checkFile(verdict, module, this::isRewritten, routesAreInItsFile());
    loaders.forEach(loader -> verdict.requireEditable(loader.function()));
  }

  private void checkRoutes(Dissolution dissolution) {
    List<Node> unread = new ArrayList<>();
    List<ObjectLiteral> routes =
        dissolution.routes.stream()
            .flatMap(part -> RouteTables.of(snapshot).in(part.table(), unread).stream())
            .toList();
    // Code that has the table may add to it.
    dissolution.routes.stream()
        .flatMap(
            part ->
                Symbols.of(snapshot).resolve(part.table()).declaredAs(Declaration.class).stream())
        .filter(
            table ->
                References.of(snapshot).uses(table).stream().filter(use -> !use.isInTest()).count()
                    > 1)
        .forEach(unread::add);
    // The router refuses a component that is not standalone in routes that are loaded as an array.
    for (Node component :
        routes.stream().flatMap(route -> route.value("component").stream()).toList()) {
      Optional<Declarable> routed =
          Symbols.of(snapshot)
              .classOf(Constants.of(snapshot).follow(component))
              .flatMap(Declarables.of(snapshot)::get);
      routed
          .filter(Declarable::standalone)
          .ifPresentOrElse(
              it -> components.add(it.declaration()),
              () ->
                  verdict.manual(
                      StandaloneReason.ROUTE_NEEDS_MODULE,
                      "A route of "
                          + module.name()
                          + " shows "
                          + Site.compact(component.text())
                          + ", which is not known to be standalone.",
                      component));
    }
    RouteObservers observers = RouteObservers.of(snapshot);
    if (!unread.isEmpty() && observers.legacyComponent(module).isPresent()) {
      verdict.manual(
          StandaloneReason.ROUTE_NEEDS_MODULE,
          "Some routes of "
              + module.name()
              + " are computed, and may show a component that is not standalone.",
          unread.get(0));
    }
    observers
        .perInjectorService(module)
        .ifPresent(
            service ->
                verdict.review(
                    StandaloneReason.ROUTE_TREE_CHANGES,
                    module.name()
                        + " has its own "
                        + service.name()
                        + ", which is provided in 'any'; its routes may share their parent's.",
                    Site.of(service)));
    if (dissolution.hasProviders() && new LazyTable(snapshot, dissolution).soleRoute().isEmpty()) {
      Stream.of(
              TreeReaders.of(snapshot).near(module.declaration().script()).stream(),
              loaders.stream()
                  .flatMap(
                      loader -> new ChildGuards(snapshot).lookingBelow(loader.route()).stream()),
              routes.stream().flatMap(route -> route.value("outlet").stream()),
              loaders.stream()
                  .flatMap(
                      loader ->
                          Stream.of("component", "loadComponent")
                              .flatMap(key -> loader.route().value(key).stream())))
          .flatMap(places -> places)
          .findFirst()
          .ifPresent(
              place ->
                  verdict.review(
                      StandaloneReason.ROUTE_TREE_CHANGES,
                      StandaloneReason.ROUTE_TREE_CHANGES.summary(),
                      place));
    }
  }
}
