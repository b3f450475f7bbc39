package dev.ngshift.engine.model;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The files of the workspace that an unresolved import may mean. A file that is yet to be
 * generated, as {@code environment.ts} often is, has none, and so blocks nothing.
 */
final class PossibleTargets {
  private PossibleTargets() {}

  /** The files that export a name which is imported from the module. */
  static List<Script> byNames(Snapshot snapshot, Script from, String module) {
    return exporting(
        snapshot,
        from,
        bindings(from, module)
            .map(ImportDeclaration.Binding::imported)
            .filter(name -> !name.equals("default")));
  }

  /** Those, and the files that are named like the module. */
  static Set<Script> of(Snapshot snapshot, Script from, String module) {
    Set<Script> found = new LinkedHashSet<>(byNames(snapshot, from, module));
    long named =
        from.imports().stream()
            .filter(it -> it.module().equals(module))
            .filter(
                it ->
                    it.bindings().stream()
                        .noneMatch(name -> name.imported().matches("\\*|default")))
            .count();
    if (named < from.moduleSpecifiers().stream().filter(it -> it.value().equals(module)).count()) {
      // The module is taken whole or passed on, so any word of the file may be one of its exports.
      found.addAll(exporting(snapshot, from, from.names().stream().sorted()));
      String wanted = nameOf(module);
      snapshot.scripts().stream()
          .filter(script -> script != from && nameOf(script.path()).equals(wanted))
          .forEach(found::add);
    }
    return found;
  }

  private static Stream<ImportDeclaration.Binding> bindings(Script from, String module) {
    return from.imports().stream()
        .filter(statement -> statement.module().equals(module))
        .flatMap(statement -> statement.bindings().stream());
  }

  private static List<Script> exporting(Snapshot snapshot, Script from, Stream<String> names) {
    return names
        .flatMap(
            name ->
                snapshot.scriptsMentioning(name).stream()
                    .filter(script -> ExportTable.of(script).named().containsKey(name)))
        .filter(script -> script != from && !Workspace.isDeclarations(script.path()))
        .distinct()
        .toList();
  }

  private static String nameOf(String path) {
    return FilePaths.name(path.replaceFirst("\\.[cm]?[jt]sx?$", "").replaceFirst("/index$", ""));
  }
}
