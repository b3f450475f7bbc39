package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjector;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.lists.LibraryLists;
import java.util.List;

/**
 * Takes {@code withInterceptorsFromDi()} out of the calls in a file for which no interceptor class
 * is left, and no library may have one.
 */
record DropIdleClassSupport(String path) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    for (Node use : References.of(snapshot).uses(HttpEntries.HTTP, "provideHttpClient")) {
      use.calledBy()
          .filter(setup -> setup.script().path().equals(path) && isIdle(snapshot, setup))
          .flatMap(new HttpEntries(snapshot)::fromDi)
          .ifPresent(feature -> edits.remove(feature.wrapped()));
    }
  }

  /** A child injector without interceptors of its own finds its parent's. */
  private static boolean isIdle(Snapshot snapshot, Call setup) {
    EnvironmentInjectors all = EnvironmentInjectors.of(snapshot);
    HttpEntries http = new HttpEntries(snapshot);
    List<EnvironmentInjector> own = all.holding(setup);
    boolean inherits = own.stream().anyMatch(EnvironmentInjector::isChild);
    return !own.isEmpty()
        && !LibraryLists.isExported(snapshot, setup)
        && all.all().stream()
            .filter(
                injector -> own.contains(injector) || (inherits && all.mayBeAbove(injector, setup)))
            .flatMap(injector -> injector.entries().stream())
            .noneMatch(entry -> http.mayAddInterceptor(entry) || http.isModule(entry.node()))
        && TokenUses.loose(snapshot).stream()
            .noneMatch(use -> own.stream().anyMatch(injector -> all.mayBeAbove(injector, use)));
  }
}
