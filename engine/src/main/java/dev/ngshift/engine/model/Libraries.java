package dev.ngshift.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.JsonFile;
import dev.ngshift.engine.workspace.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the declaration files of installed packages, each when it is first reached. */
public final class Libraries {
  private final Workspace workspace;
  private final TypeScriptParser parser;
  private final Map<String, Optional<Script>> entries = new TreeMap<>();
  private final Map<String, Optional<Script>> files = new HashMap<>();

  private Libraries(Workspace workspace, TypeScriptParser parser) {
    this.workspace = workspace;
    this.parser = parser;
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

  /** The file that a relative import in a declaration file leads to. */
  Optional<Script> imported(Script from, String module) {
    return module.startsWith(".")
        ? declarationFile(FilePaths.join(FilePaths.folder(from.path()), module)).flatMap(this::read)
        : Optional.empty();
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
    int slash = module.indexOf('/', module.startsWith("@") ? module.indexOf('/') + 1 : 0);
    return slash < 0 ? module : module.substring(0, slash);
  }

  /** The workspace path of an installed package, which may lie above the workspace. */
  public Optional<String> folderOf(String packageName) {
    String up = "";
    for (Path at = workspace.root(); at != null; at = at.getParent(), up += "../") {
      if (new File(at.toFile(), "node_modules/" + packageName).isDirectory()) {
        return Optional.of(up + "node_modules/" + packageName);
      }
    }
    return Optional.empty();
  }

  private Optional<String> typesOf(String module) {
    String name = packageName(module);
    String subpath = module.substring(name.length());
    return folderOf(name)
        .flatMap(
            folder -> {
              Stream<String> exported =
                  manifest(folder)
                      .path("exports")
                      .path("." + subpath)
                      .findValuesAsText("types")
                      .stream()
                      .map(path -> FilePaths.join(folder, path));
              JsonNode own = manifest(folder + subpath);
              Stream<String> declared =
                  Stream.of("typings", "types")
                      .filter(own::has)
                      .map(key -> FilePaths.join(folder + subpath, own.path(key).asText()));
              return Stream.of(exported, declared, Stream.of(folder + subpath))
                  .flatMap(paths -> paths)
                  .flatMap(path -> declarationFile(path).stream())
                  .findFirst();
            });
  }

  /** The {@code package.json} in a folder of a package. */
  public JsonNode manifest(String folder) {
    return workspace
        .memo()
        .get(
            List.of("manifest", folder),
            () -> JsonFile.readIfValid(workspace.root().resolve(folder).resolve("package.json")));
  }

  private Optional<String> declarationFile(String path) {
    return ModuleResolver.file(
        path, candidate -> candidate.endsWith(".d.ts") && workspace.exists(candidate));
  }

  private Optional<Script> read(String path) {
    return files.computeIfAbsent(
        path, key -> workspace.read(path).map(file -> parse(path, file.text())));
  }

  private Script parse(String path, String text) {
    return parser.parse(new SourceFile(path, text, Encoding.UTF_8, Access.EXTERNAL));
  }
}
