package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Follows {@code export *} to the files and packages that name an export. */
final class StarExports {
  private final Snapshot snapshot;
  private final Map<Script, Map<String, Script>> exporters = new HashMap<>();

  StarExports(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /**
   * For each name that a file exports, the file that names it, which {@code export *} may lead to.
   */
  Map<String, Script> exporters(Script script) {
    Map<String, Script> found = exporters.get(script);
    if (found == null) {
      found = new LinkedHashMap<>();
      collectExporters(script, script, found, new HashSet<>());
      exporters.put(script, found);
    }
    return found;
  }

  private void collectExporters(
      Script top, Script script, Map<String, Script> found, Set<Script> seen) {
    if (seen.add(script)) {
      ExportTable table = ExportTable.of(script);
      table.named().keySet().stream()
          .filter(name -> script == top || !name.equals("default"))
          .forEach(name -> found.putIfAbsent(name, script));
      table
          .stars()
          .forEach(
              module ->
                  target(script, module)
                      .ifPresent(next -> collectExporters(top, next, found, seen)));
    }
  }

  /** A name that a file passes on from a package by {@code export *}. */
  Optional<Symbol> passedOnFromPackage(Script script, String name) {
    return passedOnFromPackage(script, name, new HashSet<>());
  }

  private Optional<Symbol> passedOnFromPackage(Script script, String name, Set<Script> seen) {
    for (String module : seen.add(script) ? ExportTable.of(script).stars() : List.<String>of()) {
      Script next = target(script, module).orElse(null);
      Optional<Symbol> found =
          next != null
              ? passedOnFromPackage(next, name, seen)
              : Libraries.of(snapshot)
                  .entry(module)
                  .filter(entry -> exporters(entry).containsKey(name))
                  .map(entry -> new Symbol.Imported(module, name));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /** The file that a module's name leads to, from a file of the workspace or of a library. */
  Optional<Script> target(Script from, String module) {
    return Libraries.holds(from)
        ? Libraries.of(snapshot).imported(from, module)
        : snapshot.imported(from.path(), module);
  }
}
