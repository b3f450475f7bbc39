package dev.ngshift.recipes.lazyroutes;

import dev.ngshift.engine.analysis.routes.ComponentReads;
import dev.ngshift.engine.analysis.routes.PreloadingStrategies;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.injectors.RouteTables;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Optional;

/** Turns a route's {@code component} into {@code loadComponent}. */
public final class LazyRoutes implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "lazy-routes",
              "Loads each route's component when the route is first visited",
              """
      `component` becomes `loadComponent` with an `import()` of the component's own file, in routes
      that are given to the router, typed as `Routes`, or loaded by other routes. Routes in specs
      are left alone.

      A lazy route has no `component` until it is shown, so an application's routes stay if any of its code
      reads that key from a route or its snapshot, or gives a route another component. A file that does something when it \
              loads, and that would now load later, makes the fix one to review. So does a preloading strategy that would do \
              more with the route than load it or let it be.
      """)
          .needing(14, 0)
          .withReasons(LazyRouteReason.values())
          .withExamples(
              new Example(
                  """
          --- routes.ts
          import { Routes } from '@angular/router';
          import { Help } from './help';

          export const routes: Routes = [{ path: 'help', component: Help }];
          --- help.ts
          import { Component } from '@angular/core';

          @Component({ template: 'Ask us' })
          export class Help {}
          """,
                  """
          --- routes.ts
          import { Routes } from '@angular/router';

          export const routes: Routes = [{ path: 'help', loadComponent: () => import('./help').then((m) => m.Help) }];
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    List<ObjectLiteral> routes = routes(snapshot);
    List<EagerRoute> eager =
        routes.stream()
            .flatMap(
                route ->
                    route
                        .property("component")
                        .map(key -> new EagerRoute(snapshot, route, key))
                        .stream())
            .toList();
    if (eager.isEmpty()) {
      return List.of();
    }
    ComponentReads reads = new ComponentReads(snapshot, routes);
    LateLoading loading = new LateLoading(snapshot, eager);
    PreloadingStrategies strategies = new PreloadingStrategies(snapshot);
    return Finding.each(
        eager, route -> judge(snapshot, route, reads.near(route.script()), loading, strategies));
  }

  private static List<ObjectLiteral> routes(Snapshot snapshot) {
    return RouteTables.of(snapshot).all().stream().filter(route -> !route.isInTest()).toList();
  }

  private static Finding judge(
      Snapshot snapshot,
      EagerRoute route,
      List<Located> reads,
      LateLoading loading,
      PreloadingStrategies strategies) {
    Site site = route.site();
    ClassDeclaration component = route.component().orElse(null);
    if (component == null) {
      boolean unread =
          Symbols.of(snapshot).resolve(route.value()) instanceof Symbol.Imported imported
              && Symbols.of(snapshot).declaration(imported).isEmpty();
      return Finding.manual(
          site,
          unread ? CommonReason.LIBRARY_NOT_INSTALLED : LazyRouteReason.ROUTED_COMPONENT_COMPUTED);
    }
    if (Declarables.of(snapshot).get(component).filter(Declarable::standalone).isEmpty()) {
      return Finding.manual(site, LazyRouteReason.ROUTED_COMPONENT_NOT_STANDALONE);
    }
    Optional<Node> anyway =
        component.script() == route.script()
            ? Optional.of(component.nameNode().orElse(component))
            : loading.otherUse(route);
    if (anyway.isPresent()) {
      return Finding.manual(site, LazyRouteReason.ROUTED_COMPONENT_LOADED_ANYWAY)
          .blockedBy(anyway.get());
    }
    Symbol.Imported source = route.source(component).orElse(null);
    if (source == null) {
      return Finding.manual(site, LazyRouteReason.ROUTED_COMPONENT_COMPUTED);
    }
    if (!reads.isEmpty()) {
      return Finding.manual(site, LazyRouteReason.ROUTE_COMPONENT_IS_READ).blockedBy(reads);
    }
    Fix fix =
        Fix.of(
            edits ->
                route.load(
                    Libraries.holds(component.script()) ? edits : edits.reliesOn(component.file()),
                    source));
    if (route.hasChildren() && !snapshot.version().atLeast(17, 0)) {
      return Finding.review(site, LazyRouteReason.CHILD_ROUTES_WOULD_INHERIT, fix);
    }
    Optional<Node> strategy = strategies.minding(route.literal());
    if (strategy.isPresent()) {
      return Finding.review(site, LazyRouteReason.PRELOADING_STRATEGY_IS_ASKED, fix)
          .blockedBy(strategy.get());
    }
    return loading
        .postponedEffect(route)
        .map(
            effect ->
                Finding.review(site, LazyRouteReason.PAGE_HAS_LOAD_EFFECTS, fix).blockedBy(effect))
        .or(
            () ->
                loading
                    .specInFakeTime(route)
                    .map(
                        spec ->
                            Finding.review(site, LazyRouteReason.SPEC_NAVIGATES_IN_FAKE_TIME, fix)
                                .blockedBy(spec)))
        .orElseGet(
            () -> Finding.safe(site, "Loads " + component.name() + " on the first visit.", fix));
  }

  @Override
  public List<Declaration> modernSites(Snapshot snapshot) {
    return routes(snapshot).stream()
        .flatMap(route -> route.property("loadComponent").stream())
        .toList();
  }
}
