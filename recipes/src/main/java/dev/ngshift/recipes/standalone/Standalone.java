package dev.ngshift.recipes.standalone;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.StagedRecipe;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.standalone.bootstrap.Bootstrap;
import dev.ngshift.recipes.standalone.bootstrap.BootstrapCall;
import dev.ngshift.recipes.standalone.declarations.Conversions;
import dev.ngshift.recipes.standalone.lazy.LazyModule;
import dev.ngshift.recipes.standalone.lazy.RouteLoader;
import dev.ngshift.recipes.standalone.leftovers.Leftovers;
import dev.ngshift.recipes.standalone.pruning.Pruning;
import dev.ngshift.recipes.standalone.verdicts.StandaloneReason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Takes an application from NgModules to standalone components and {@code bootstrapApplication}.
 */
public final class Standalone implements StagedRecipe {
  private static final Option<Boolean> PRUNE =
      Option.flag(
          "prune",
          true,
          "Delete modules that have nothing left to do, and turn routing and lazy modules into arrays of routes.");
  private static final Option<Boolean> BOOTSTRAP =
      Option.flag("bootstrap", true, "Turn bootstrapModule into bootstrapApplication.");

  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "standalone",
              "Makes declarations standalone, removes NgModules, and bootstraps without one",
              """
              Each component, directive and pipe becomes standalone. A component imports exactly what its
              template uses: the class itself where that is standalone, else a module that exports it. The fix
              is safe only if every element matches the same directives in the same order, every pipe name
              means the same pipe, and no routed or dynamically created component gets a second copy of a
              module's providers. The imports are sorted wherever their order makes no difference, and cycles
              get `forwardRef`.

              Specs and stories import what they declared. Where a spec gave a component other children, by
              stubs, by a schema or by leaving them out, a call of `overrideComponent` keeps them. There is none
              for what no passing test can have rendered: a missing pipe always fails a test, and so does an
              unknown element if the tests' setup file says so. With ng-mocks a spec may have to import
              `CommonModule`, unless that file calls `ngMocks.globalKeep(CommonModule, true)`. A component that
              only a spec declares converts if its bindings are sure to pass the type check that they then get
              for the first time.

              A class that no module declares converts if it is in use and its template is plain HTML.

              A module that only passes things on is deleted, and so is one that its application never creates. A lazy \
              module and its routing module become an array of routes, with the providers on a route. Where that takes one \
              more level of routes, and a guard of children or other code could notice, the fix is one to review.

              `bootstrapModule` becomes `bootstrapApplication`, and the root module, with the modules that no other injector \
              has, becomes `app.config.ts`, in the order in which Angular applied the providers. A module's class with code \
              becomes a service, such as `CoreSetup`, which an environment initializer creates at the same point. One with \
              `ngDoBootstrap` is started by `createApplication`. A root module with a base class, or that a spec imports, \
              stays and is passed to `importProvidersFrom`. A server's module converts together with the browser's where its \
              entry file exports it as the default, as from Angular 17; otherwise both stay.

              A module that is left, and has one importer, is written out there: in the call of `importProvidersFrom`, or in \
              a module that stays. Providers change places only if they set different tokens. A module stays if a library \
              exports it, a federation config exposes it, code creates it, or several injectors each have their own copy.

              A routed component may import, and so repeat:

              - a module of Angular, Material or the CDK, unless the workspace replaces what it provides, shares state \
              through it, or spies on it;
              - another library's providers that only the root injector reads, or that nothing asks for, and its fixed values \
              and services without state, unless something replaces them;
              - a constructor that only adds what is missing to a table, or fills one that nothing else writes to;
              - a library's module with a `forRoot()` and a constructor that only stores its configuration, unless two \
              injectors store under one key, or code changes what is stored. The library's own defaults are not read, so a \
              lazy module that overrides one of those is missed;
              - the providers of a module of the workspace, if they have no state, or if no component, nor a service that one \
              provides, asks for them.

              A component that only specs create may repeat anything that they neither name, replace nor reach past it for.
              """)
          .needing(14, 0)
          .withOptions(PRUNE, BOOTSTRAP)
          .withReasons(StandaloneReason.values())
          .withExamples(
              new Example(
                  """
          --- main.ts
          import { platformBrowser } from '@angular/platform-browser';
          import { AppModule } from './app.module';

          platformBrowser().bootstrapModule(AppModule);
          --- app.module.ts
          import { HttpClientModule } from '@angular/common/http';
          import { NgModule } from '@angular/core';
          import { BrowserModule } from '@angular/platform-browser';
          import { Clock } from './clock';

          @NgModule({
            declarations: [Clock],
            imports: [BrowserModule, HttpClientModule],
            bootstrap: [Clock],
          })
          export class AppModule {}
          --- clock.ts
          import { Component } from '@angular/core';

          @Component({
            selector: 'app-clock',
            template: '{{ now | date }}',
            standalone: false,
          })
          export class Clock {
            now = new Date();
          }
          """,
                  """
          --- main.ts
          import { bootstrapApplication } from '@angular/platform-browser';
          import { appConfig } from './app.config';
          import { Clock } from './clock';

          bootstrapApplication(Clock, appConfig);
          --- app.module.ts
          --- app.config.ts
          import { provideHttpClient, withInterceptorsFromDi } from '@angular/common/http';
          import { ApplicationConfig } from '@angular/core';

          export const appConfig: ApplicationConfig = {
            providers: [provideHttpClient(withInterceptorsFromDi())],
          };
          --- clock.ts
          import { DatePipe } from '@angular/common';
          import { Component } from '@angular/core';

          @Component({
            selector: 'app-clock',
            template: '{{ now | date }}',
            imports: [DatePipe],
          })
          export class Clock {
            now = new Date();
          }
          """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<StagedRecipe.Stage> stages() {
    return List.of(
        (snapshot, options, wanted) ->
            List.copyOf(Conversions.of(snapshot).findings(wanted).values()),
        Standalone::nextModules);
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Map<ClassDeclaration, Finding> findings = Conversions.of(snapshot).findings(Safety.MANUAL);
    return withModules(snapshot, options, findings, Safety.REVIEW, finding -> false);
  }

  private static List<Finding> nextModules(Snapshot snapshot, Options options, Safety wanted) {
    Predicate<Finding> applies = finding -> finding.safety().compareTo(wanted) <= 0;
    return withModules(snapshot, options, new LinkedHashMap<>(), wanted, applies).stream()
        .filter(applies)
        .toList();
  }

  /**
   * The engine applies the first fixes that fit together, so the findings go in the order of the
   * steps. They end with the first step that has one which is enough.
   */
  private static List<Finding> withModules(
      Snapshot snapshot,
      Options options,
      Map<ClassDeclaration, Finding> findings,
      Safety wanted,
      Predicate<Finding> enough) {
    List<AngularClass> modules =
        options.get(PRUNE) ? AngularClasses.of(snapshot).all(AngularClass.Sort.MODULE) : List.of();
    Pruning pruning = new Pruning(snapshot, modules);
    modules.forEach(module -> findings.put(module.declaration(), pruning.finding(module)));
    Predicate<ClassDeclaration> mayOpen = type -> !modules.isEmpty() && !pruning.prunes(type);
    if (findings.values().stream().noneMatch(enough)) {
      addLazyModules(snapshot, modules, mayOpen, findings);
    }
    List<Finding> calls =
        Finding.each(
            options.get(BOOTSTRAP) && findings.values().stream().noneMatch(enough)
                ? BootstrapCall.all(snapshot)
                : List.of(),
            call -> {
              Bootstrap bootstrap = new Bootstrap(snapshot, call);
              Finding finding = bootstrap.finding(mayOpen);
              putLast(findings, bootstrap.onClasses());
              return finding;
            });
    if (Stream.concat(findings.values().stream(), calls.stream()).noneMatch(enough)) {
      Predicate<ClassDeclaration> stays =
          type -> findings.containsKey(type) && findings.get(type).safety().compareTo(wanted) > 0;
      putLast(
          findings,
          modules.isEmpty() ? Map.of() : new Leftovers(snapshot, stays).findings(modules));
    }
    return Stream.concat(findings.values().stream(), calls.stream()).toList();
  }

  private static void addLazyModules(
      Snapshot snapshot,
      List<AngularClass> modules,
      Predicate<ClassDeclaration> mayOpen,
      Map<ClassDeclaration, Finding> findings) {
    Map<ClassDeclaration, List<RouteLoader>> loaders =
        modules.isEmpty() ? Map.of() : RouteLoader.all(snapshot);
    for (AngularClass module : modules) {
      List<RouteLoader> own = loaders.get(module.declaration());
      if (own != null) {
        Finding.all(
                List.of(module),
                lazy -> {
                  putLast(findings, new LazyModule(snapshot, lazy, own).findings(mayOpen));
                  return List.of();
                })
            .forEach(failure -> findings.put(module.declaration(), failure));
      }
    }
  }

  private static void putLast(
      Map<ClassDeclaration, Finding> findings, Map<ClassDeclaration, Finding> later) {
    later.keySet().forEach(findings::remove);
    findings.putAll(later);
  }

  @Override
  public List<AngularClass> modernSites(Snapshot snapshot) {
    AngularClasses classes = AngularClasses.of(snapshot);
    return classes.all().stream()
        .filter(type -> type.isDeclarable() && classes.isStandalone(type))
        .toList();
  }
}
