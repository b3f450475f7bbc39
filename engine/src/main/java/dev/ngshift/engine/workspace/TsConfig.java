package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.engine.source.FilePaths;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tsconfig with everything it extends merged in. All paths are workspace paths.
 *
 * @param paths module patterns, each with the path patterns it stands for
 */
public record TsConfig(
    String path,
    ObjectNode compilerOptions,
    ObjectNode angularOptions,
    @Nullable String baseUrl,
    Map<String, List<String>> paths,
    @Nullable List<String> files,
    @Nullable List<Glob> include,
    @Nullable List<Glob> exclude,
    List<String> references) {

  /** The settings of a folder that has no tsconfig. */
  static TsConfig none() {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    return new TsConfig(
        "", nodes.objectNode(), nodes.objectNode(), null, Map.of(), null, null, null, List.of());
  }

  /** Whether a compiler option is set to true. */
  public boolean flag(String name) {
    return compilerOptions.path(name).asBoolean(false);
  }

  /** Whether an option of the {@code strict} family, such as {@code strictNullChecks}, is on. */
  public boolean strictFlag(String name, AngularVersion version) {
    // Angular 22 requires TypeScript 6, where strict is the default.
    return compilerOptions
        .path(name)
        .asBoolean(compilerOptions.path("strict").asBoolean(version.atLeast(22, 0)));
  }

  /** An option of Angular's compiler, or its default if it is not set. */
  public boolean angularFlag(String name, boolean fallback) {
    return angularOptions.path(name).asBoolean(fallback);
  }

  public boolean strictTemplates(AngularVersion version) {
    return angularFlag("strictTemplates", version.atLeast(22, 0));
  }

  /**
   * Whether fields are defined, not assigned, so that initialisers run before parameter properties
   * are set.
   */
  public boolean definesClassFields() {
    String target = compilerOptions.path("target").asText("").toLowerCase(Locale.ROOT);
    boolean modern =
        target.equals("esnext") || (target.startsWith("es20") && target.compareTo("es2022") >= 0);
    return compilerOptions.path("useDefineForClassFields").asBoolean(modern);
  }

  /** Whether a file is one of the program's roots. */
  public boolean includes(String file) {
    return (files != null && files.contains(file))
        || (includeGlobs().stream().anyMatch(glob -> glob.matches(file)) && !excludes(file));
  }

  boolean reaches(String folder) {
    return (files != null && files.stream().anyMatch(file -> FilePaths.isWithin(file, folder)))
        || (includeGlobs().stream().anyMatch(glob -> glob.reaches(folder)) && !excludes(folder));
  }

  private boolean excludes(String file) {
    return exclude != null && exclude.stream().anyMatch(glob -> glob.matches(file));
  }

  private List<Glob> includeGlobs() {
    if (include != null) {
      return include;
    }
    return files == null ? List.of(new Glob(FilePaths.folder(path))) : List.of();
  }
}
