package dev.ngshift.recipes.performance;

import dev.ngshift.engine.model.EntryPoints;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The code that users download: specs and stories are left out. */
final class Shipped {
  private Shipped() {}

  static List<AngularClass> classes(Snapshot snapshot) {
    return AngularClasses.of(snapshot).all().stream().filter(type -> !type.isInTest()).toList();
  }

  /** The files that an entry point or an Angular class leads to, which build scripts do not. */
  static Set<Script> scripts(Snapshot snapshot) {
    Stream<Script> entries =
        Stream.concat(
                snapshot.workspace().projects().stream()
                    .flatMap(project -> project.entryPoints().stream()),
                EntryPoints.of(snapshot.workspace()).files().stream())
            .flatMap(path -> snapshot.script(path).stream());
    return Closure.of(
        Stream.concat(entries, classes(snapshot).stream().map(type -> type.declaration().script()))
            .toList(),
        script ->
            script.moduleSpecifiers().stream()
                .flatMap(module -> snapshot.imported(script.path(), module.value()).stream())
                .toList());
  }

  static List<Template> templates(Snapshot snapshot) {
    return Templates.of(snapshot).distinct().stream()
        .filter(template -> !template.component().isInTest())
        .toList();
  }
}
