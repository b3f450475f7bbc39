package dev.ngshift.recipes.standalone.plan;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.ModuleEffect;
import dev.ngshift.engine.model.injectors.ModuleEffects;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.recipes.standalone.scopes.ModuleNeeds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What classes bring along with them, once the planned conversions are made. */
public final class PlannedImports {
  private final Snapshot snapshot;
  private final Function<ClassDeclaration, Optional<List<ClassDeclaration>>> plans;
  private final Map<ClassDeclaration, Set<ClassDeclaration>> behind = new HashMap<>();

  /** The function gives the imports of a class that is being converted. */
  public PlannedImports(
      Snapshot snapshot, Function<ClassDeclaration, Optional<List<ClassDeclaration>>> plans) {
    this.snapshot = snapshot;
    this.plans = plans;
  }

  /** A class and all that it imports, directly or not, as far as the libraries. */
  public Set<ClassDeclaration> behind(ClassDeclaration type) {
    return behind.computeIfAbsent(
        type,
        key ->
            Closure.of(
                List.of(type),
                next ->
                    plans.apply(next).orElseGet(() -> ModuleNeeds.of(snapshot).children(next))));
  }

  /** What importing a class will do to an injector. */
  List<ModuleEffect> effectsOf(ClassDeclaration type) {
    return behind(type).stream()
        .flatMap(imported -> ModuleEffects.of(snapshot).ofImporting(imported).stream())
        .distinct()
        .toList();
  }
}
