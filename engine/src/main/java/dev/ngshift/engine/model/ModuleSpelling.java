package dev.ngshift.engine.model;

import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Chooses between a relative path and an alias, by what the workspace's like imports do. */
final class ModuleSpelling {
  /** About so many files are enough to tell a habit. */
  private static final int SAMPLE = 500;

  private final Snapshot snapshot;

  /**
   * For each tsconfig, how often imports that climb so many folders are relative, and how often
   * aliased.
   */
  private final Map<String, int[][]> habits = new HashMap<>();

  ModuleSpelling(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  String spell(String fromPath, String targetPath) {
    String relative = relative(fromPath, targetPath);
    TsConfig config = snapshot.workspace().configOf(fromPath);
    Optional<String> alias =
        alias(config, targetPath)
            .filter(it -> !spellsEndings(fromPath))
            .filter(
                it ->
                    snapshot.targetOf(fromPath, it).source().orElse(targetPath).equals(targetPath));
    if (alias.isEmpty()) {
      return relative;
    }
    int[] counts =
        habits
            .computeIfAbsent(config.path(), key -> habit(config))[
            bucket(config, fromPath, targetPath)];
    return counts[1] > counts[0] ? alias.get() : relative;
  }

  /** The way to a file, with an ending where it would otherwise lead nowhere or elsewhere. */
  String relative(String fromPath, String targetPath) {
    String bare = withoutEnding(fromPath, targetPath);
    String full = FilePaths.relative(FilePaths.folder(fromPath), targetPath);
    if (spellsEndings(fromPath) || targetPath.endsWith(".mts") || targetPath.endsWith(".cts")) {
      return full.replaceFirst("(?:\\.d)?\\.([cm]?)tsx?$", ".$1js");
    }
    // `./cart` means `cart.ts` before `cart/index.ts`.
    return targetPath.endsWith("/index.ts") && snapshot.exists(stem(targetPath) + ".ts")
        ? full.substring(0, full.length() - ".ts".length())
        : bare;
  }

  /** An ECMAScript module under {@code node16} has to, and some files do by habit. */
  private boolean spellsEndings(String path) {
    Workspace workspace = snapshot.workspace();
    TsConfig config = workspace.configOf(path);
    if (config.rules().strategy() == ResolutionRules.Strategy.NODE16) {
      return !config.emitsCommonJs(path, workspace.disk());
    }
    return snapshot.script(path).stream()
        .flatMap(script -> script.imports().stream())
        .map(ImportDeclaration::module)
        .filter(module -> module.startsWith(".") && snapshot.imported(path, module).isPresent())
        .limit(1)
        .anyMatch(module -> module.endsWith(".js"));
  }

  private static String withoutEnding(String fromPath, String targetPath) {
    String folder = FilePaths.folder(fromPath);
    // A folder's index is named in full from inside that folder.
    String target =
        FilePaths.isWithin(folder, stem(targetPath)) && targetPath.endsWith("/index.ts")
            ? stem(targetPath) + "/index"
            : stem(targetPath);
    return FilePaths.relative(folder, target);
  }

  private static String stem(String path) {
    int end = path.endsWith(".d.ts") ? path.length() - ".d.ts".length() : path.lastIndexOf('.');
    String stem = Workspace.isCode(path) ? path.substring(0, end) : path;
    return stem.endsWith("/index") ? FilePaths.folder(stem) : stem;
  }

  /**
   * Imports are alike if they climb equally far, both do or do not stay below the alias's folder,
   * and both could or could not use an alias rather than {@code baseUrl}.
   */
  private static int bucket(TsConfig config, String fromPath, String targetPath) {
    String relative = withoutEnding(fromPath, targetPath);
    int climbs = Math.min(3, relative.startsWith("../") ? relative.lastIndexOf("../") / 3 + 1 : 0);
    boolean sameAlias =
        alias(config, fromPath)
            .map(Libraries::packageName)
            .equals(alias(config, targetPath).map(Libraries::packageName));
    boolean fromBaseUrl =
        alias(config, targetPath)
            .filter(
                alias ->
                    FilePaths.join(Objects.toString(config.baseUrl(), ""), alias)
                        .equals(stem(targetPath)))
            .isPresent();
    return climbs * 4 + (sameAlias ? 2 : 0) + (fromBaseUrl ? 1 : 0);
  }

  private int[][] habit(TsConfig config) {
    return snapshot
        .workspace()
        .memo()
        .get(
            List.of(ModuleSpelling.class, config.paths(), Optional.ofNullable(config.baseUrl())),
            () -> count(config));
  }

  private int[][] count(TsConfig config) {
    int[][] counts = new int[16][2];
    List<Script> all = List.copyOf(snapshot.scripts());
    for (int i = 0; i < all.size(); i += 1 + all.size() / SAMPLE) {
      String path = all.get(i).path();
      if (snapshot.workspace().configOf(path).paths().equals(config.paths())) {
        all.get(i).imports().forEach(statement -> vote(config, path, statement.module(), counts));
      }
    }
    return counts;
  }

  /** Only an import that could be written either way says anything. */
  private void vote(TsConfig config, String path, String module, int[][] counts) {
    boolean relative = module.startsWith(".");
    snapshot
        .imported(path, module)
        .map(Script::path)
        .filter(
            target ->
                alias(config, target).filter(alias -> relative || alias.equals(module)).isPresent())
        .ifPresent(target -> counts[bucket(config, path, target)][relative ? 0 : 1]++);
  }

  /** The most specific wildcard alias for a file, else its path from {@code baseUrl}. */
  private static Optional<String> alias(TsConfig config, String path) {
    String best = null;
    int longest = -1;
    for (Map.Entry<String, List<String>> alias : config.paths().entrySet()) {
      String target = alias.getValue().isEmpty() ? "" : alias.getValue().get(0);
      int prefix = target.length() - 1;
      if (alias.getKey().endsWith("*")
          && target.endsWith("*")
          && prefix > longest
          && path.regionMatches(0, target, 0, prefix)) {
        best = alias.getKey().replace("*", stem(path.substring(prefix)));
        longest = prefix;
      }
    }
    String baseUrl = config.baseUrl();
    if (best == null && baseUrl != null && FilePaths.isWithin(path, baseUrl)) {
      best = stem(path.substring(baseUrl.isEmpty() ? 0 : baseUrl.length() + 1));
    }
    return Optional.ofNullable(best);
  }
}
