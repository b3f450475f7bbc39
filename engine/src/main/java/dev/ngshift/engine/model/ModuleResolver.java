package dev.ngshift.engine.model;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Finds the source file that an import names, as TypeScript does. Safe for several threads. */
final class ModuleResolver {
  private static final List<String> ENDINGS =
      List.of(".ts", "/index.ts", ".d.ts", "/index.d.ts", ".mts", ".cts");

  private final Workspace workspace;
  private final Predicate<String> exists;
  private final Map<String, Map<String, Optional<String>>> resolved = new ConcurrentHashMap<>();

  private final Map<String, Map<String, Optional<String>>> byFile = new ConcurrentHashMap<>();

  ModuleResolver(Workspace workspace, Predicate<String> exists) {
    this.workspace = workspace;
    this.exists = exists;
  }

  Optional<String> resolve(String from, String module) {
    Map<String, Optional<String>> ofFile = byFile.get(from);
    Optional<String> known = ofFile == null ? null : ofFile.get(module);
    return known != null
        ? known
        : byFile
            .computeIfAbsent(from, key -> new ConcurrentHashMap<>())
            .computeIfAbsent(module, key -> search(from, module));
  }

  private Optional<String> search(String from, String module) {
    if (module.startsWith(".")) {
      return resolved
          .computeIfAbsent(FilePaths.folder(from), key -> new ConcurrentHashMap<>())
          .computeIfAbsent(
              module,
              key ->
                  file(FilePaths.join(FilePaths.folder(from), module), exists)
                      .filter(ModuleResolver::isSource));
    }
    TsConfig config = workspace.configOf(from);
    return resolved
        .computeIfAbsent("\0" + config.path(), key -> new ConcurrentHashMap<>())
        .computeIfAbsent(module, key -> mapped(config, module));
  }

  private Optional<String> mapped(TsConfig config, String module) {
    Optional<String> found =
        aliasTargets(config, module).stream()
            .flatMap(path -> file(path, exists).stream())
            .findFirst();
    String baseUrl = config.baseUrl();
    if (found.isEmpty() && baseUrl != null) {
      found = file(FilePaths.join(baseUrl, module), exists);
    }
    // An alias often points at a library's build output, but it is the library's source that gets
    // edited.
    if (found.isEmpty() || found.get().endsWith(".d.ts")) {
      Optional<String> source = EntryPoints.of(workspace).fileOf(module);
      found = source.isPresent() ? source : found;
    }
    return found.filter(ModuleResolver::isSource);
  }

  private static boolean isSource(String path) {
    return !path.contains("node_modules/");
  }

  /** The paths that the best matching pattern of {@code paths} gives for a module. */
  private static List<String> aliasTargets(TsConfig config, String module) {
    List<String> best = config.paths().getOrDefault(module, List.of());
    int bestPrefix = best.isEmpty() ? -1 : Integer.MAX_VALUE;
    for (Map.Entry<String, List<String>> alias : config.paths().entrySet()) {
      String pattern = alias.getKey();
      int star = pattern.indexOf('*');
      if (star > bestPrefix
          && module.length() >= pattern.length() - 1
          && module.startsWith(pattern.substring(0, star))
          && module.endsWith(pattern.substring(star + 1))) {
        String matched = module.substring(star, module.length() - (pattern.length() - star - 1));
        best =
            alias.getValue().stream()
                .map(target -> FilePaths.join("", target.replace("*", matched)))
                .toList();
        bestPrefix = star;
      }
    }
    return best;
  }

  /** The TypeScript file that a path without its ending, or with a JavaScript one, stands for. */
  static Optional<String> file(String path, Predicate<String> exists) {
    if (Workspace.isScript(path) && exists.test(path)) {
      return Optional.of(path);
    }
    String stem =
        path.endsWith(".js") || path.endsWith(".mjs") || path.endsWith(".cjs")
            ? path.substring(0, path.lastIndexOf('.'))
            : path;
    for (String ending : ENDINGS) {
      String candidate = stem.isEmpty() ? ending.substring(1) : stem + ending;
      if (exists.test(candidate)) {
        return Optional.of(candidate);
      }
    }
    return Optional.empty();
  }
}
