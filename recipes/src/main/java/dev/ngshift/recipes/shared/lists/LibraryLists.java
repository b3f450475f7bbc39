package dev.ngshift.recipes.shared.lists;

import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.workspace.Project;

/**
 * Tells the lists of providers and modules that code outside the workspace may put into its own
 * injectors.
 */
public final class LibraryLists {
  private LibraryLists() {}

  /**
   * Whether an entry stands in a module, function or constant that a library exports, or in a
   * module that such a one imports.
   */
  public static boolean isExported(Snapshot snapshot, Node entry) {
    PublicApi api = PublicApi.of(snapshot);
    return entry
            .ancestor(at -> at instanceof Declaration declaration && api.exports(declaration))
            .isPresent()
        || snapshot
            .workspace()
            .projectOf(entry.script().path())
            .filter(Project::library)
            .isPresent()
        || EnvironmentInjectors.of(snapshot).holding(entry).stream()
            .anyMatch(
                injector -> injector.anchor() instanceof Declaration module && api.exports(module));
  }
}
