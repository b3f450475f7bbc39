package dev.ngshift.engine.model;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the source file that an import names, as TypeScript does. Safe for several threads. */
final class ModuleResolver {
  private static final List<String> ENDINGS =
      List.of(".ts", "/index.ts", ".d.ts", "/index.d.ts", ".mts", ".cts");

  /** An answer, with the paths whose existence it rests on. */
  private record Resolution(Optional<String> target, List<String> probed) {}

  private final Workspace workspace;

  /** The files that a run has created or deleted. */
  private final Set<String> toggled;

  private final @Nullable ModuleResolver onDisk;
  private final Map<String, Map<String, Resolution>> resolved = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Resolution>> byFile = new ConcurrentHashMap<>();

  ModuleResolver(Workspace workspace) {
    this(workspace, Set.of(), null);
  }

  private ModuleResolver(
      Workspace workspace, Set<String> toggled, @Nullable ModuleResolver onDisk) {
    this.workspace = workspace;
    this.toggled = toggled;
    this.onDisk = onDisk;
  }

  /**
   * A resolver for the workspace with these files created or deleted. It keeps each answer that
   * they do not affect.
   */
  ModuleResolver toggling(Set<String> paths) {
    return paths.equals(toggled)
        ? this
        : new ModuleResolver(workspace, paths, Objects.requireNonNullElse(onDisk, this));
  }

  Optional<String> resolve(String from, String module) {
    Resolution before = onDisk == null ? null : onDisk.resolution(from, module);
    return (before != null && Collections.disjoint(toggled, before.probed())
            ? before
            : resolution(from, module))
        .target();
  }

  private Resolution resolution(String from, String module) {
    Map<String, Resolution> ofFile = byFile.get(from);
    Resolution known = ofFile == null ? null : ofFile.get(module);
    return known != null
        ? known
        : byFile
            .computeIfAbsent(from, key -> new ConcurrentHashMap<>())
            .computeIfAbsent(module, key -> search(from, module));
  }

  private Resolution search(String from, String module) {
    if (module.startsWith(".")) {
      String folder = FilePaths.folder(from);
      return shared(folder, module, exists -> file(FilePaths.join(folder, module), exists));
    }
    TsConfig config = workspace.configOf(from);
    return shared("\0" + config.path(), module, exists -> mapped(config, module, exists));
  }

  /** One answer for all the files of a folder or of a tsconfig. */
  private Resolution shared(
      String group, String module, Function<Predicate<String>, Optional<String>> find) {
    return resolved
        .computeIfAbsent(group, key -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            module,
            key -> {
              List<String> probed = new ArrayList<>(1);
              Optional<String> target =
                  find.apply(
                      path -> {
                        probed.add(path);
                        return workspace.exists(path) != toggled.contains(path);
                      });
              return new Resolution(target.filter(ModuleResolver::isSource), probed);
            });
  }

  private Optional<String> mapped(TsConfig config, String module, Predicate<String> exists) {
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
    return found;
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
