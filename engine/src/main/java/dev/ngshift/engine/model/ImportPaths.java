package dev.ngshift.engine.model;

import dev.ngshift.engine.resolution.ModuleLookup;
import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Project;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the module and name by which a file may import a declaration, within the bounds of projects
 * and libraries.
 */
public final class ImportPaths {

  private final Snapshot snapshot;
  private final Symbols symbols;

  private final ModuleSpelling spelling;

  private final Map<Declaration, Optional<Symbol.Imported>> ofLibraries = new HashMap<>();

  private final Map<String, String> units;
  private final Map<List<Object>, Boolean> reachable = new HashMap<>();

  private ImportPaths(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.spelling = new ModuleSpelling(snapshot);
    this.symbols = Symbols.of(snapshot);
    this.units = snapshot.workspace().memo().get(ImportPaths.class, HashMap::new);
  }

  public static ImportPaths of(Snapshot snapshot) {
    return snapshot.shared(ImportPaths.class, ImportPaths::new);
  }

  /**
   * The module and exported name by which a file can import a declaration. Empty if it is not
   * exported, or lies in another project that offers no entry point for it.
   */
  public Optional<Symbol.Imported> to(String fromPath, Declaration declaration) {
    Script home = declaration.script();
    if (Libraries.holds(home)) {
      Libraries libraries = Libraries.of(snapshot);
      return ofLibraries
          .computeIfAbsent(declaration, key -> libraries.importOf(declaration, symbols))
          .filter(export -> fromPath.isEmpty() || libraries.isVisible(fromPath, export.module()));
    }
    if (inSameUnit(fromPath, home.path())) {
      return exportedName(home, declaration)
          .map(name -> new Symbol.Imported(toFile(fromPath, home.path()), name));
    }

    for (Identifier reference : References.of(snapshot).to(declaration)) {
      ImportDeclaration statement = reference.ancestor(ImportDeclaration.class).orElse(null);
      if (statement != null
          && reference.parent().is(Kind.IMPORT_SPECIFIER)
          && unitOf(reference.script().path()).equals(unitOf(fromPath))) {
        String module =
            statement.module().startsWith(".")
                ? snapshot
                    .imported(reference.script().path(), statement.module())
                    .map(target -> spelling.relative(fromPath, target.path()))
                    .orElse("")
                : statement.module();
        if (!module.isEmpty()) {
          return Optional.of(
              new Symbol.Imported(module, reference.parent().children().get(0).text()));
        }
      }
    }
    return throughEntryPoint(fromPath, declaration)
        .or(() -> throughFileInUse(fromPath, declaration))
        .or(
            () ->
                isLibrary(home.path())
                    ? Optional.empty()
                    : exportedName(home, declaration)
                        .map(name -> new Symbol.Imported(toFile(fromPath, home.path()), name)));
  }

  /** Whether {@link #to} has an answer, which is cheaper to say than the answer. */
  public boolean canImport(String fromPath, Declaration declaration) {
    return reachable.computeIfAbsent(
        List.of(unitOf(fromPath), snapshot.workspace().configOf(fromPath).path(), declaration),
        key ->
            (inSameUnit(fromPath, declaration.script().path())
                    && !Libraries.holds(declaration.script()))
                ? exportedName(declaration.script(), declaration).isPresent()
                : to(fromPath, declaration).isPresent());
  }

  /**
   * The module by which one file imports another: relative, or by an alias where the workspace
   * prefers that.
   */
  public String toFile(String fromPath, String targetPath) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(ImportPaths.class, fromPath, targetPath),
            () -> spelling.spell(fromPath, targetPath));
  }

  private Optional<Symbol.Imported> throughEntryPoint(String fromPath, Declaration declaration) {
    Stream<String> aliases =
        snapshot.workspace().configOf(fromPath).paths().keySet().stream()
            .filter(alias -> !alias.contains("*"));
    return Stream.concat(aliases, EntryPoints.of(snapshot.workspace()).modules().stream())
        .flatMap(
            module ->
                snapshot
                    .imported(fromPath, module)
                    .filter(
                        entry ->
                            inSameUnit(entry.path(), declaration.script().path())
                                && leadsTo(fromPath, module, entry))
                    .flatMap(entry -> exportedName(entry, declaration))
                    .map(name -> new Symbol.Imported(module, name))
                    .stream())
        .findFirst();
  }

  /**
   * The model takes a library's name for its source, but the compiler finds it only by an alias
   * that works, or as others do.
   */
  private boolean leadsTo(String fromPath, String module, Script entry) {
    ResolutionRules rules = snapshot.workspace().configOf(fromPath).rules();
    return (rules.hasAliasFor(module)
            && new ModuleLookup(snapshot.workspace().disk(), rules, false)
                .findNearby(FilePaths.folder(fromPath), module)
                .isPresent())
        || LoadOrder.of(snapshot).specifiersOf(entry).stream()
            .anyMatch(specifier -> specifier.value().equals(module));
  }

  /** By a library's entry file, if the importing project already names that by its path. */
  private Optional<Symbol.Imported> throughFileInUse(String fromPath, Declaration declaration) {
    return EntryPoints.of(snapshot.workspace()).files().stream()
        .filter(path -> inSameUnit(path, declaration.script().path()))
        .flatMap(path -> snapshot.script(path).stream())
        .flatMap(
            entry ->
                LoadOrder.of(snapshot).specifiersOf(entry).stream()
                    .filter(specifier -> inSameUnit(specifier.script().path(), fromPath))
                    .limit(1)
                    .flatMap(
                        specifier ->
                            exportedName(entry, declaration)
                                .map(
                                    name ->
                                        new Symbol.Imported(
                                            specifier.value().startsWith(".")
                                                ? spelling.relative(fromPath, entry.path())
                                                : specifier.value(),
                                            name))
                                .stream()))
        .findFirst();
  }

  private Optional<String> exportedName(Script script, Declaration declaration) {
    Optional<Symbol> wanted = Optional.of(new Symbol.Declared(declaration));
    return symbols.exported(script, declaration.name()).equals(wanted)
        ? Optional.of(declaration.name())
        : symbols.exportedNames(script).stream()
            .filter(name -> symbols.exported(script, name).equals(wanted))
            .findFirst();
  }

  /**
   * Whether two files belong to one project or library entry point, and so may import each other
   * directly.
   */
  public boolean inSameUnit(String path, String otherPath) {
    return unitOf(path).equals(unitOf(otherPath));
  }

  private boolean isLibrary(String path) {
    return EntryPoints.of(snapshot.workspace()).packageFolderOf(path).isPresent()
        || snapshot.workspace().projectOf(path).filter(Project::library).isPresent();
  }

  /**
   * The folder of the library entry point or project whose files may import each other directly.
   */
  private String unitOf(String path) {
    return units.computeIfAbsent(path, this::findUnit);
  }

  private String findUnit(String path) {
    return EntryPoints.of(snapshot.workspace())
        .packageFolderOf(path)
        .or(() -> snapshot.workspace().projectOf(path).map(Project::root))
        .orElse("");
  }
}
