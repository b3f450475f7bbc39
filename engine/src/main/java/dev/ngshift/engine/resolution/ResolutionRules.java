package dev.ngshift.engine.resolution;

import dev.ngshift.engine.source.FilePaths;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The compiler options that decide where an import leads.
 *
 * @param paths module patterns, each with the path patterns that it stands for
 * @param suffixes the {@code moduleSuffixes} to try before a file's ending
 * @param conditions the {@code customConditions}
 * @param sources for each output folder, the folder of the sources that are compiled into it
 * @param compiler TypeScript's version, which {@code typesVersions} asks for
 */
public record ResolutionRules(
    Strategy strategy,
    boolean readsExports,
    boolean readsImports,
    boolean allowsJavaScript,
    @Nullable String baseUrl,
    Map<String, List<String>> paths,
    List<String> rootDirs,
    List<String> suffixes,
    List<String> conditions,
    List<String> typeRoots,
    Map<String, String> sources,
    String compiler) {

  /** The values of {@code moduleResolution} under which Angular compiles. */
  public enum Strategy {
    NODE10,
    /** Also {@code nodenext}. */
    NODE16,
    BUNDLER
  }

  /** The rules of a tsconfig that sets only a strategy. */
  public static ResolutionRules of(Strategy strategy, String compiler) {
    boolean maps = strategy != Strategy.NODE10;
    return new ResolutionRules(
        strategy, maps, maps, false, null, Map.of(), List.of(), List.of(), List.of(), List.of(),
        Map.of(), compiler);
  }

  /** Whether {@code paths} has a pattern for a module, other than one that matches every name. */
  public boolean hasAliasFor(String module) {
    return PathPatterns.match(paths.keySet(), module)
        .filter(match -> !match.pattern().equals("*"))
        .isPresent();
  }

  /** The paths that a module's name stands for as it is written, without any ending added. */
  public List<String> pathsFor(String folder, String module) {
    if (ModuleLookup.isRelative(module)) {
      return List.of(FilePaths.join(folder, module));
    }
    return PathPatterns.match(paths.keySet(), module)
        .map(
            match ->
                paths.getOrDefault(match.pattern(), List.of()).stream()
                    .map(target -> FilePaths.join("", target.replace("*", match.star())))
                    .toList())
        .orElse(baseUrl == null ? List.of() : List.of(FilePaths.join(baseUrl, module)));
  }

  /** Just the rules by which one name can lead to different sources under two tsconfigs. */
  public ResolutionRules redirections() {
    return new ResolutionRules(
        Strategy.BUNDLER,
        true,
        true,
        false,
        baseUrl,
        paths,
        rootDirs,
        suffixes,
        conditions,
        List.of(),
        Map.of(),
        compiler);
  }
}
