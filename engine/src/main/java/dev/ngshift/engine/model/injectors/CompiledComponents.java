package dev.ngshift.engine.model.injectors;

import dev.ngshift.engine.model.ImportPaths;
import dev.ngshift.engine.model.Snapshot;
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
                    .filter(
                        path ->
                            isOnPush(snapshot, new Bundle.Export(path.module(), path.name()), 0))
                    .isPresent());
  }

  private static boolean isOnPush(Snapshot snapshot, Bundle.Export export, int depth) {
    Bundle bundle = Bundle.of(snapshot, export.module()).orElse(null);
    if (bundle == null || depth > 4) {
      return false;
    }
    String name = bundle.localName(export.name());
    return bundle.isOnPush(name)
        || bundle.origin(name).filter(it -> isOnPush(snapshot, it, depth + 1)).isPresent();
  }
}
