package dev.ngshift.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.resolution.ModuleLookup;
import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.resolution.ResolutionRules.Strategy;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.engine.workspace.WorkspaceDisk;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the declaration files of installed packages, each when it is first reached. */
public final class Libraries {
  private final Workspace workspace;
  private final TypeScriptParser parser;
  private final Map<String, Optional<Script>> entries = new TreeMap<>();
  private final Map<String, Optional<Script>> files = new HashMap<>();

  /** For each package that only another one depends on, as under pnpm, its folder. */
  private final Map<String, String> indirect = new HashMap<>();

  private final List<ResolutionRules> rules;

  private Libraries(Workspace workspace, TypeScriptParser parser) {
    this.workspace = workspace;
    this.parser = parser;
    String compiler = workspace.configOf("").rules().compiler();
    this.rules =
        List.of(
            ResolutionRules.of(Strategy.BUNDLER, compiler),
            ResolutionRules.of(Strategy.NODE10, compiler));
  }

  public static Libraries of(Snapshot snapshot) {
    return snapshot
        .workspace()
        .memo()
        .get(Libraries.class, () -> new Libraries(snapshot.workspace(), snapshot.parser()));
  }

  /** Whether a file belongs to a package rather than to the workspace. */
  public static boolean holds(Script script) {
    return script.file().access() == Access.EXTERNAL && script.path().contains("node_modules/");
  }

  /**
   * The declaration file of a package's entry point; for one of Angular's own that is not
   * installed, an outline.
   */
  public Optional<Script> entry(String module) {
    return entries.computeIfAbsent(
        module,
        key ->
            module.startsWith(".")
                ? Optional.empty()
                : typesOf(module)
                    .flatMap(this::read)
                    .or(
                        () ->
                            KnownPackages.outline(module, workspace.version())
                                .map(
                                    text ->
                                        parse("node_modules/" + module + "/index.d.ts", text))));
  }

  /**
   * The file that an import in a declaration file leads to. It is empty for another package, which
   * is known by its name, unless that name means another copy to the workspace.
   */
  Optional<Script> imported(Script from, String module) {
    if (module.startsWith(".")) {
      return declarations(lookup -> lookup.findNearby(FilePaths.folder(from.path()), module))
          .flatMap(this::read);
    }
    String name = packageName(module);
    if (name.startsWith("@angular/") || name.equals("rxjs")) {
      return Optional.empty();
    }
    WorkspaceDisk disk = workspace.disk();
    String own =
        disk.packageFolder(FilePaths.folder(disk.realPath(from.path())), name)
            .map(disk::realPath)
            .filter(folder -> folder.contains("node_modules/"))
            .orElse(null);
    Optional<String> known = folderOf(name).map(disk::realPath);
    if (own != null && known.isEmpty()) {
      indirect.put(name, own);
      entries.keySet().removeIf(other -> packageName(other).equals(name));
    }
    return own == null || known.orElse(own).equals(own)
        ? Optional.empty()
        : declarations(lookup -> lookup.findInPackage(own, module)).flatMap(this::read);
  }

  /** Whether a file of the workspace can import a module that a library's declarations name. */
  boolean isVisible(String fromPath, String module) {
    String name = packageName(module);
    return folderOf(name).isEmpty()
        || workspace.disk().packageFolder(FilePaths.folder(fromPath), name).isPresent();
  }

  /**
   * The name under which a library's declaration can be imported, from the nearest entry point that
   * exports it.
   */
  public Optional<Symbol.Imported> importOf(Declaration declaration, Symbols symbols) {
    String path = declaration.script().path();
    String inPackages =
        path.substring(path.lastIndexOf("node_modules/") + "node_modules/".length());
    String owner = packageName(inPackages);
    entry(owner);
    List<String> modules =
        entries.keySet().stream()
            .filter(module -> packageName(module).equals(owner))
            .sorted(
                Comparator.comparing(
                        (String module) -> entry(module).orElse(null) != declaration.script())
                    .thenComparing(
                        module ->
                            inPackages.startsWith(module + "/")
                                ? -module.length()
                                : module.length()))
            .toList();
    for (String module : modules) {
      Script entry = entry(module).orElse(null);
      if (entry != null) {
        Optional<String> name =
            Stream.concat(Stream.of(declaration.name()), symbols.exportedNames(entry).stream())
                .filter(
                    exported ->
                        !exported.startsWith("ɵ")
                            && symbols
                                .exported(entry, exported)
                                .equals(Optional.of(new Symbol.Declared(declaration))))
                .findFirst();
        if (name.isPresent()) {
          return Optional.of(new Symbol.Imported(module, name.get()));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The package of a module name, such as {@code @angular/common} for {@code @angular/common/http}.
   */
  public static String packageName(String module) {
    return ModuleLookup.packageName(module);
  }

  /**
   * The workspace path of an installed package. It may lie above the workspace, beside one of its
   * packages, or beside the library that depends on it.
   */
  public Optional<String> folderOf(String packageName) {
    return Stream.concat(Stream.of(""), EntryPoints.of(workspace).packageFolders().stream())
        .flatMap(folder -> workspace.disk().packageFolder(folder, packageName).stream())
        .findFirst()
        .or(() -> Optional.ofNullable(indirect.get(packageName)));
  }

  private Optional<String> typesOf(String module) {
    return folderOf(packageName(module))
        .flatMap(folder -> declarations(lookup -> lookup.findInPackage(folder, module)))
        .or(() -> declarations(lookup -> lookup.find("", module)))
        .filter(path -> path.contains("node_modules/"));
  }

  /** The {@code package.json} in a folder of a package. */
  public JsonNode manifest(String folder) {
    return workspace.disk().manifest(folder);
  }

  /** By {@code exports} or else without it, so that the projects of a workspace may differ. */
  private Optional<String> declarations(Function<ModuleLookup, Optional<String>> search) {
    return rules.stream()
        .flatMap(it -> search.apply(new ModuleLookup(workspace.disk(), it, false)).stream())
        .map(this::declarationsBeside)
        .filter(Workspace::isDeclarations)
        .findFirst();
  }

  /** Some packages ship their sources too, but only declarations hold what was compiled. */
  private String declarationsBeside(String path) {
    String beside = path.replaceFirst("(?<!\\.d)\\.ts$", ".d.ts");
    return workspace.exists(beside) ? beside : path;
  }

  private Optional<Script> read(String path) {
    return files.computeIfAbsent(
        path, key -> workspace.read(path).map(file -> parse(path, file.text())));
  }

  private Script parse(String path, String text) {
    return parser.parse(new SourceFile(path, text, Encoding.UTF_8, Access.EXTERNAL));
  }
}
