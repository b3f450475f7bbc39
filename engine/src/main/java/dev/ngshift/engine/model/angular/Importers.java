package dev.ngshift.engine.model.angular;

import dev.ngshift.engine.model.Snapshot;
import java.util.List;

/** Finds where a component's template gets its directives from. */
public final class Importers {
  private Importers() {}

  /**
   * The classes whose {@code imports} count for a component: itself if it is standalone, else the
   * modules that declare it.
   */
  public static List<AngularClass> of(Snapshot snapshot, AngularClass component) {
    AngularClasses classes = AngularClasses.of(snapshot);
    return classes.isStandalone(component)
        ? List.of(component)
        : Scopes.of(snapshot).declaring(component.declaration()).stream()
            .flatMap(module -> classes.get(module.declaration()).stream())
            .toList();
  }
}
