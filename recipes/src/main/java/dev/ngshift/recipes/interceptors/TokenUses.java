package dev.ngshift.recipes.interceptors;

import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.injectors.EnvironmentInjectors;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;

/** Finds the uses of {@code HTTP_INTERCEPTORS} that no injector accounts for. */
final class TokenUses {
  private TokenUses() {}

  /** Those that ask for the interceptors, and providers in lists that cannot be followed. */
  static List<Node> loose(Snapshot snapshot) {
    return References.of(snapshot).uses(HttpEntries.HTTP, "HTTP_INTERCEPTORS").stream()
        .filter(
            use ->
                EnvironmentInjectors.of(snapshot).holding(use.parent().parent()).isEmpty()
                    || !(use.parent() instanceof Declaration key && key.name().equals("provide")))
        .toList();
  }
}
