package dev.ngshift.recipes.providers;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.typescript.ArrayLiteral;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Lets services that only the root lists provide themselves. */
public final class ProvidedInRoot implements Recipe {
  private static final RecipeInfo INFO =
      RecipeInfo.of(
              "provided-in-root",
              "Gives providedIn: 'root' to services that only the root provides",
              """
      A service that is listed by its class in the providers of the root injector, directly or through
      modules that only the root imports, gets `providedIn: 'root'` and leaves those lists. It can then
      be left out of a bundle that does not use it. The providers of specs stay as they are.

      A service that is also listed for a route, a lazy module or a component has more than one
      instance, and stays.
      """)
          .withReasons(RootReason.values())
          .withExamples(
              new Example(
                  """
      import { Injectable, NgModule } from '@angular/core';
      import { Shell } from './shell';

      @Injectable()
      export class Cart {}

      @NgModule({
        providers: [Cart],
        bootstrap: [Shell],
      })
      export class AppModule {}
      """,
                  """
      import { Injectable, NgModule } from '@angular/core';
      import { Shell } from './shell';

      @Injectable({ providedIn: 'root' })
      export class Cart {}

      @NgModule({
        bootstrap: [Shell],
      })
      export class AppModule {}
      """));

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public List<Finding> find(Snapshot snapshot, Options options) {
    Set<Symbol> listed =
        EnvironmentInjectors.of(snapshot).roots().stream()
            .flatMap(injector -> injector.entries().stream())
            .filter(
                entry ->
                    entry.part() == EnvironmentInjector.Part.PROVIDER
                        && entry.node().wrapped().parent() instanceof ArrayLiteral)
            .map(entry -> Symbols.of(snapshot).resolve(entry.node()))
            .collect(Collectors.toSet());
    return Finding.each(
        AngularClasses.of(snapshot).all(AngularClass.Sort.INJECTABLE).stream()
            .filter(service -> !AngularClasses.of(snapshot).isService(service))
            .filter(service -> listed.contains(new Symbol.Declared(service.declaration())))
            .toList(),
        service -> new RootService(snapshot, service).finding());
  }

  @Override
  public List<AngularClass> modernSites(Snapshot snapshot) {
    return AngularClasses.of(snapshot).all(AngularClass.Sort.INJECTABLE).stream()
        .filter(AngularClasses.of(snapshot)::providesItself)
        .toList();
  }
}
