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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the static imports that pull a lazily loaded file into an application's main bundle. */
final class EagerImports {
  private EagerImports() {}

  /**
   * What one application loads: by which import it reaches each file of its main bundle, and all
   * its lazy imports.
   */
  private record Application(Map<Script, StringLiteral> eager, List<StringLiteral> loaders) {}

  static List<Finding> find(Snapshot snapshot) {
    List<Application> applications =
        snapshot.workspace().projects().stream()
            .flatMap(project -> project.entryPoints().stream())
            .filter(path -> !path.contains("server"))
            .distinct()
            .flatMap(path -> snapshot.script(path).stream())
            .map(entry -> search(snapshot, entry))
            .toList();
    // Where one application does load a file lazily, another, such as a feature's own test shell,
    // is meant not to.
    Set<StringLiteral> working =
        applications.stream()
            .flatMap(
                application ->
                    application.loaders().stream()
                        .filter(
                            loader ->
                                target(snapshot, loader).map(application.eager()::get).isEmpty()))
            .collect(Collectors.toSet());
    Map<Node, Finding> findings = new LinkedHashMap<>();
    for (Application application : applications) {
      for (StringLiteral loader : application.loaders()) {
        target(snapshot, loader)
            .filter(file -> !working.contains(loader))
            .map(application.eager()::get)
            .map(module -> beforeBarrels(application, module))
            .ifPresent(
                eager ->
                    findings.putIfAbsent(
                        eager,
                        Finding.manual(
                                Site.of(eager, "import " + eager.value()),
                                Cost.LAZY_FILE_IMPORTED_EAGERLY)
                            .blockedBy(loader)));
      }
    }
    return List.copyOf(findings.values());
  }

  private static Application search(Snapshot snapshot, Script entry) {
    Application application = new Application(new HashMap<>(), new ArrayList<>());
    Set<Script> seen = new HashSet<>(List.of(entry));
    Deque<Script> open = new ArrayDeque<>(seen);
    Deque<Script> lazy = new ArrayDeque<>();
    for (boolean eager = true; !open.isEmpty(); ) {
      for (StringLiteral module : open.pop().moduleSpecifiers()) {
        Script next = target(snapshot, module).orElse(null);
        if (next != null && module.role() == Role.ARGUMENTS) {
          application.loaders().add(module);
          lazy.add(next);
        } else if (next != null && LoadOrder.loads(module.parent()) && seen.add(next)) {
          open.add(next);
          if (eager) {
            application.eager().put(next, module);
          }
        }
      }
      if (open.isEmpty()) {
        eager = false;
        lazy.stream().filter(seen::add).forEach(open::add);
        lazy.clear();
      }
    }
    return application;
  }

  /** A barrel only passes a file on; the import of the barrel is what can be changed. */
  private static StringLiteral beforeBarrels(Application application, StringLiteral module) {
    StringLiteral earlier = application.eager().get(module.script());
    return earlier != null && module.parent().is(Kind.EXPORT_DECLARATION)
        ? beforeBarrels(application, earlier)
        : module;
  }

  private static Optional<Script> target(Snapshot snapshot, StringLiteral module) {
    return snapshot.imported(module.script().path(), module.value());
  }
}
