package dev.ngshift.engine.resolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.resolution.ResolutionRules.Strategy;
import dev.ngshift.engine.source.FilePaths;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * One search for the file of a module, in TypeScript's order: aliases, {@code imports}, the
 * package's own name, {@code node_modules} with {@code @types}, and {@code typeRoots}.
 */
public final class ModuleLookup {
  private final Disk disk;
  private final ResolutionRules rules;
  private final FileLookup files;
  private final boolean required;
  private final Set<String> followed = new HashSet<>();

  /**
   * Prepares a search.
   *
   * @param required whether the importing file is compiled to CommonJS
   */
  public ModuleLookup(Disk disk, ResolutionRules rules, boolean required) {
    this.disk = disk;
    this.rules = rules;
    this.required = required;
    this.files = new FileLookup(disk, rules, !isNodeModule());
  }

  /** Whether Node itself loads the importing file, as an ECMAScript module. */
  private boolean isNodeModule() {
    return !required && rules.strategy() == Strategy.NODE16;
  }

  /** Whether a module is named by its way from the importing file. */
  public static boolean isRelative(String module) {
    return module.startsWith("./")
        || module.startsWith("../")
        || module.equals(".")
        || module.equals("..");
  }

  /**
   * The package of a module name, such as {@code @angular/common} for {@code @angular/common/http}.
   */
  public static String packageName(String module) {
    int slash = module.indexOf('/', module.startsWith("@") ? module.indexOf('/') + 1 : 0);
    return slash < 0 ? module : module.substring(0, slash);
  }

  /** The file that an import in a folder leads to, with links left as they are. */
  public Optional<String> find(String folder, String module) {
    return inPasses(
        wanted -> nearby(wanted, folder, module).or(() -> installed(wanted, folder, module)));
  }

  /** The same, without a look into {@code node_modules}. */
  public Optional<String> findNearby(String folder, String module) {
    return inPasses(wanted -> nearby(wanted, folder, module));
  }

  /** The file for a module of the package in a folder, as if that were installed. */
  public Optional<String> findInPackage(String packageFolder, String module) {
    return FileLookup.first(
        Wanted.ANY_CODE.passes(), wanted -> inPackage(wanted, packageFolder, module));
  }

  /** The tsconfig that {@code extends} names by a package. */
  public Optional<String> findTsConfig(String folder, String name) {
    return nearby(Wanted.TSCONFIG, folder, name).or(() -> installed(Wanted.TSCONFIG, folder, name));
  }

  private Optional<String> inPasses(Function<Wanted, Optional<String>> search) {
    return rules.strategy() == Strategy.NODE10
        ? FileLookup.first(Wanted.ANY_CODE.passes(), search)
        : search.apply(Wanted.ANY_CODE);
  }

  private Optional<String> nearby(Wanted wanted, String folder, String module) {
    Function<String, Optional<String>> load = path -> files.source(wanted, path);
    if (isRelative(module)) {
      String path = FileLookup.join(folder, module);
      boolean onlyFolder =
          FilePaths.name(module).equals(".") || FilePaths.name(module).equals("..");
      return inRootDirs(path, load).or(() -> load.apply(onlyFolder ? path + "/" : path));
    }
    String baseUrl = rules.baseUrl();
    return PathPatterns.match(rules.paths().keySet(), module)
        .map(match -> files.substituted(rules.paths(), match, load))
        .orElseGet(
            () -> baseUrl == null ? Optional.empty() : load.apply(FileLookup.join(baseUrl, module)))
        .or(() -> inOwnPackage(wanted, folder, module));
  }

  /** The folders of {@code rootDirs} are taken for one. */
  private Optional<String> inRootDirs(String path, Function<String, Optional<String>> load) {
    return rules.rootDirs().stream()
        .filter(root -> FilePaths.isWithin(path, root) && !path.equals(root))
        .max(Comparator.comparingInt(String::length))
        .flatMap(
            own ->
                load.apply(path)
                    .or(
                        () ->
                            FileLookup.first(
                                rules.rootDirs(),
                                root ->
                                    load.apply(
                                        FileLookup.join(root, path.substring(own.length()))))));
  }

  /** By {@code imports}, or by the name and {@code exports}, of the package around a folder. */
  private Optional<String> inOwnPackage(Wanted wanted, String folder, String module) {
    String scope =
        rules.strategy() == Strategy.NODE10 ? null : disk.packageAround(folder).orElse(null);
    if (scope == null) {
      return Optional.empty();
    }
    JsonNode manifest = disk.manifest(scope);
    if (module.startsWith("#")) {
      return rules.readsImports()
          ? map(wanted, scope, other -> followed.add(other) ? find(scope, other) : Optional.empty())
              .lookUp(manifest.path("imports"), module)
          : Optional.empty();
    }
    return manifest.path("name").asText().equals(packageName(module))
        ? FileLookup.first(
            rules.allowsJavaScript() ? List.of(wanted) : wanted.passes(),
            pass -> exported(pass, scope, module))
        : Optional.empty();
  }

  private Optional<String> installed(Wanted wanted, String folder, String module) {
    if (isRelative(module) || module.contains(":")) {
      return Optional.empty();
    }
    List<String> stores =
        disk.upwardsFrom(folder).stream()
            .filter(at -> !FilePaths.name(at).equals("node_modules"))
            .map(at -> FilePaths.join(at, "node_modules"))
            .filter(disk::isFolder)
            .toList();
    return FileLookup.first(
            wanted.passes(),
            pass -> FileLookup.first(stores, store -> inStore(pass, store, module)))
        .or(
            () ->
                FileLookup.first(
                    wanted.accepts(".d.ts") ? rules.typeRoots() : List.<String>of(),
                    root ->
                        files.fileOrFolder(
                            Wanted.DECLARATIONS,
                            FilePaths.join(
                                root,
                                root.endsWith("node_modules/@types")
                                    ? typesName(module)
                                    : module))));
  }

  private Optional<String> inStore(Wanted wanted, String store, String module) {
    String types = typesName(module);
    return inPackage(wanted, store + "/" + packageName(module), module)
        .or(
            () ->
                wanted.accepts(".d.ts")
                    ? inPackage(Wanted.DECLARATIONS, store + "/@types/" + packageName(types), types)
                    : Optional.empty());
  }

  /** The types of {@code @scope/name} are published as {@code @types/scope__name}. */
  private static String typesName(String module) {
    return module.startsWith("@") ? module.substring(1).replaceFirst("/", "__") : module;
  }

  private Optional<String> inPackage(Wanted wanted, String top, String module) {
    JsonNode manifest = disk.manifest(top);
    if (rules.readsExports() && manifest.hasNonNull("exports")) {
      return exported(wanted, top, module);
    }
    String subpath = module.substring(packageName(module).length());
    String path = FilePaths.join(top, subpath);
    Function<String, Optional<String>> load =
        at -> files.file(wanted, at).or(() -> files.folder(wanted, at, manifest, at.equals(top)));
    if (subpath.isEmpty() || path.equals(top)) {
      return load.apply(path)
          .or(
              () ->
                  isNodeModule() && !manifest.isMissingNode()
                      ? files.file(wanted, path + "/index.js")
                      : Optional.empty());
    }
    if (!disk.manifest(path).isMissingNode()
        && !(rules.readsExports() && manifest.has("exports"))) {
      return files.fileOrFolder(wanted, path);
    }
    Map<String, List<String>> versioned = files.typesVersions(top, manifest);
    return PathPatterns.match(versioned.keySet(), subpath.substring(1))
        .map(match -> files.substituted(versioned, match, load))
        .orElseGet(() -> load.apply(path));
  }

  private Optional<String> exported(Wanted wanted, String top, String module) {
    return map(wanted, top, other -> Optional.empty())
        .exported(
            disk.manifest(top).path("exports"),
            "." + module.substring(packageName(module).length()).replaceFirst("/$", ""));
  }

  private PackageMap map(Wanted wanted, String top, Function<String, Optional<String>> module) {
    return new PackageMap(
        top, this::holds, path -> files.named(wanted, sourceOf(wanted, path).orElse(path)), module);
  }

  /** A package of the workspace names its own output, which stands for the source. */
  private Optional<String> sourceOf(Wanted wanted, String output) {
    String ending = FileLookup.ending(output);
    List<String> inputs =
        switch (ending) {
          case ".js", ".d.ts" -> List.of(".tsx", ".ts", ".jsx", ".js");
          case ".mjs", ".d.mts" -> List.of(".mts", ".mjs");
          case ".cjs", ".d.cts" -> List.of(".cts", ".cjs");
          default -> List.of();
        };
    String stem = output.substring(0, output.length() - ending.length());
    return rules.sources().entrySet().stream()
        .filter(it -> FilePaths.isWithin(stem, it.getKey()) && !stem.contains("node_modules/"))
        .map(it -> FilePaths.join(it.getValue(), stem.substring(it.getKey().length())))
        .flatMap(source -> inputs.stream().filter(wanted::accepts).map(source::concat))
        .filter(disk::isFile)
        .findFirst();
  }

  private boolean holds(String condition) {
    return rules.conditions().contains(condition)
        || switch (condition) {
          case "default", "types" -> true;
          case "import" -> !required;
          case "require" -> required;
          case "node" -> rules.strategy() == Strategy.NODE16;
          default ->
              condition.startsWith("types@")
                  && VersionRange.includes(
                      condition.substring("types@".length()), rules.compiler());
        };
  }
}
