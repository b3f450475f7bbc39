package dev.ngshift.recipes.performance;

import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Project;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the static imports that pull a lazily loaded file into an application's main bundle. */
final class EagerImports {
  private EagerImports() {}

  static List<Finding> find(Snapshot snapshot) {
    Map<Node, Finding> findings = new LinkedHashMap<>();
    for (Project project : snapshot.workspace().projects()) {
      project.entryPoints().stream()
          .filter(path -> !path.contains("server"))
          .flatMap(path -> snapshot.script(path).stream())
          .forEach(entry -> search(snapshot, entry, findings));
    }
    return List.copyOf(findings.values());
  }

  private static void search(Snapshot snapshot, Script entry, Map<Node, Finding> findings) {
    Map<Script, StringLiteral> reachedBy = new LinkedHashMap<>();
    List<StringLiteral> lazy = new ArrayList<>();
    for (Deque<Script> open = new ArrayDeque<>(List.of(entry)); !open.isEmpty(); ) {
      for (StringLiteral module : open.pop().moduleSpecifiers()) {
        if (module.role() == Role.ARGUMENTS) {
          lazy.add(module);
        } else if (LoadOrder.loads(module.parent())) {
          target(snapshot, module)
              .filter(next -> next != entry && reachedBy.putIfAbsent(next, module) == null)
              .ifPresent(open::add);
        }
      }
    }
    for (StringLiteral loader : lazy) {
      StringLiteral eager = target(snapshot, loader).map(reachedBy::get).orElse(null);
      // A barrel only passes the file on; the import of the barrel is what can be changed.
      while (eager != null
          && eager.parent().is(Kind.EXPORT_DECLARATION)
          && reachedBy.containsKey(eager.script())) {
        eager = reachedBy.get(eager.script());
      }
      if (eager != null) {
        findings.putIfAbsent(
            eager,
            Finding.manual(
                    Site.of(eager, "import " + eager.value()), Cost.LAZY_FILE_IMPORTED_EAGERLY)
                .blockedBy(loader));
      }
    }
  }

  private static Optional<Script> target(Snapshot snapshot, StringLiteral module) {
    return snapshot.imported(module.script().path(), module.value());
  }
}
