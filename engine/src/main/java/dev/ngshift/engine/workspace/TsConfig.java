package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.engine.resolution.Disk;
import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.source.FilePaths;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tsconfig with everything it extends merged in. All paths are workspace paths.
 *
 * @param missingBases what it extends from packages that are not installed
 */
public record TsConfig(
    String path,
    ObjectNode compilerOptions,
    ObjectNode angularOptions,
    ResolutionRules rules,
    @Nullable List<String> files,
    @Nullable List<Glob> include,
    @Nullable List<Glob> exclude,
    List<String> references,
    List<String> missingBases) {

  public @Nullable String baseUrl() {
    return rules.baseUrl();
  }

  /** Module patterns, each with the path patterns that it stands for. */
  public Map<String, List<String>> paths() {
    return rules.paths();
  }

  /** What this may come to if a missing base turns on every check that it leaves open. */
  public TsConfig withStrictestBase() {
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    List.of("strict", "noUnusedLocals", "noUncheckedIndexedAccess", "verbatimModuleSyntax")
        .forEach(name -> options.put(name, true));
    ObjectNode angular = JsonNodeFactory.instance.objectNode().put("strictTemplates", true);
    options.setAll(compilerOptions);
    angular.setAll(angularOptions);
    return new TsConfig(
        path, options, angular, rules, files, include, exclude, references, List.of());
  }

  /** Whether a file's imports become {@code require}. */
  public boolean emitsCommonJs(String file, Disk disk) {
    if (file.endsWith(".mts") || file.endsWith(".mjs")) {
      return false;
    }
    return file.endsWith(".cts")
        || file.endsWith(".cjs")
        || (rules.strategy() == ResolutionRules.Strategy.NODE16
            ? disk.packageAround(FilePaths.folder(file))
                .filter(top -> disk.manifest(top).path("type").asText().equals("module"))
                .isEmpty()
            : compilerOptions.path("module").asText().equalsIgnoreCase("commonjs"));
  }

  /** Whether the program takes in JavaScript files. */
  public boolean compilesJavaScript() {
    return rules.allowsJavaScript();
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

  /** Whether Angular type-checks what stands inside a template. */
  public boolean checksTemplateBodies(AngularVersion version) {
    return strictTemplates(version) || angularFlag("fullTemplateTypeCheck", false);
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
    return (compilesJavaScript() || !Workspace.isJavaScript(file))
        && ((files != null && files.contains(file))
            || (includeGlobs().stream().anyMatch(glob -> glob.matches(file)) && !excludes(file)));
  }

  /** Whether it names no roots at all. */
  boolean isEmpty() {
    return (files == null || files.isEmpty()) && includeGlobs().isEmpty();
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
