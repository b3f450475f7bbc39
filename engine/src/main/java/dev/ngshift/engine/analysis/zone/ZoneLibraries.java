package dev.ngshift.engine.analysis.zone;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.bundles.Bundle;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Scans the compiled code of an application's libraries for what works only with the zone. */
public final class ZoneLibraries {
  /**
   * A library that stands in the way.
   *
   * @param imported the first place where the application imports it
   * @param place its code that depends on the zone; empty if it is not installed
   * @param certain false if it only changes a view on a timer, without any notice in sight
   */
  public record Dependent(
      String name, StringLiteral imported, Optional<Span> place, boolean certain) {}

  /** The packages under Angular's name that are not released with it. */
  private static final Set<String> APART =
      Set.of("@angular/fire", "@angular/flex-layout", "@angular/upgrade");

  private ZoneLibraries() {}

  /** One for each such package, in the order of the imports. */
  public static List<Dependent> of(Application application) {
    Snapshot snapshot = application.snapshot();
    Map<String, Dependent> found = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (Script file : application.files()) {
      for (StringLiteral specifier : file.moduleSpecifiers()) {
        String module = specifier.value();
        if (!module.startsWith(".")
            && snapshot.imported(file.path(), module).isEmpty()
            && seen.add(module)) {
          judge(snapshot, specifier)
              .ifPresent(
                  it ->
                      found.merge(
                          it.name(),
                          it,
                          (first, next) -> next.certain() && !first.certain() ? next : first));
        }
      }
    }
    return List.copyOf(found.values());
  }

  private static Optional<Dependent> judge(Snapshot snapshot, StringLiteral specifier) {
    String name = Libraries.packageName(specifier.value());
    if ((name.startsWith("@angular/") && !APART.contains(name))
        || Set.of("rxjs", "tslib", "zone.js").contains(name)) {
      return Optional.empty();
    }
    Libraries libraries = Libraries.of(snapshot);
    Optional<JsonNode> manifest = libraries.folderOf(name).map(libraries::manifest);
    if (manifest.isEmpty()) {
      return Optional.of(new Dependent(name, specifier, Optional.empty(), false))
          .filter(it -> isDependency(snapshot, name));
    }
    if (Stream.of("peerDependencies", "dependencies")
        .noneMatch(key -> manifest.get().path(key).has("@angular/core"))) {
      return Optional.empty();
    }
    return Closure.of(
            Bundle.of(snapshot, specifier.value()).stream().toList(),
            bundle ->
                bundle.parts().stream()
                    .flatMap(part -> Bundle.of(snapshot, part).stream())
                    .toList())
        .stream()
        .flatMap(bundle -> snapshot.workspace().read(bundle.path()).stream())
        .flatMap(file -> BundleScan.of(file).stream())
        .filter(
            hit ->
                hit.component().isEmpty() || isInUse(snapshot, specifier.value(), hit.component()))
        .max(Comparator.comparing(BundleScan.Hit::certain))
        .map(hit -> new Dependent(name, specifier, Optional.of(hit.place()), hit.certain()));
  }

  private static boolean isDependency(Snapshot snapshot, String name) {
    JsonNode manifest = Libraries.of(snapshot).manifest("");
    return manifest.path("dependencies").has(name) || manifest.path("devDependencies").has(name);
  }

  private static boolean isInUse(Snapshot snapshot, String module, String component) {
    return !References.of(snapshot).uses(module, component).isEmpty()
        || Symbols.of(snapshot)
            .declaration(new Symbol.Imported(module, component))
            .flatMap(it -> it.as(ClassDeclaration.class))
            .map(it -> !DirectiveUses.of(snapshot).of(it).isEmpty())
            .orElse(true);
  }
}
