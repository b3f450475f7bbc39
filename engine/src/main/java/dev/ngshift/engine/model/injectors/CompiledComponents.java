package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.bundles.Bundle;
import dev.ngshift.engine.model.bundles.Definition;
import dev.ngshift.engine.typescript.ClassDeclaration;
import java.util.List;

/** What only the compiled code of a library's component shows. */
public final class CompiledComponents {
  private CompiledComponents() {}

  /** Whether it is known to be OnPush. */
  public static boolean isOnPush(Snapshot snapshot, ClassDeclaration component) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(CompiledComponents.class, component),
            () ->
                ImportPaths.of(snapshot)
                    .to("", component)
                    .flatMap(
                        path ->
                            Bundle.find(snapshot, new Bundle.Export(path.module(), path.name())))
                    .filter(Definition::isOnPush)
                    .isPresent());
  }
}
