package dev.ngshift.cli;

import dev.ngshift.cli.config.Configuration;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of every command that analyses a workspace. */
final class RunOptions {
  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description =
          "The workspace, or a folder in it. Only files below it are edited. Default: the current folder.")
  Path folder = Path.of(".");

  @Mixin RecipeOptions recipes = new RecipeOptions();

  @Option(names = "--include-review", description = "Also apply the fixes that need review.")
  boolean includeReview;

  @Option(
      names = "--type-check",
      description =
          "Ask TypeScript's checker where a type cannot be told otherwise. Slower; converts more.")
  boolean typeCheck;

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      description = "Edit only files that match, relative to the workspace. Repeatable.")
  List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      description = "Do not edit files that match. Repeatable.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--angular-version",
      paramLabel = "X.Y",
      description = "Default: the installed version, else that of package.json.")
  @Nullable String angularVersion;

  @Option(
      names = "--cache-dir",
      paramLabel = "DIR",
      description = "Where parsed files are kept. Default: the user's cache folder.")
  @Nullable Path cacheFolder;

  @Option(names = "--no-cache", description = "Neither read nor write the cache.")
  boolean noCache;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core, at most 8.")
  int threads = Math.min(8, Runtime.getRuntime().availableProcessors());

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  private @Nullable Configuration configuration;

  /** The settings of {@code --config}, or else of the workspace. */
  Configuration configuration() {
    if (configuration == null) {
      configuration = recipes.sources.configuration(folder);
    }
    return configuration;
  }

  /**
   * Sets the options of {@code batch} that the configuration gives and the command line does not.
   */
  void applyBatchSettings() {
    ConfiguredDefaults.apply(configuration().batch(), Objects.requireNonNull(command));
  }

  /** The command line narrows the scope in place of the configuration. */
  List<String> included() {
    return include.isEmpty() ? configuration().include() : include;
  }

  /** What the configuration excludes stays excluded. */
  List<String> excluded() {
    return Stream.concat(configuration().exclude().stream(), exclude.stream()).toList();
  }

  /** The folder that was given. */
  Path folder() {
    return folder;
  }

  @Nullable AngularVersion version() {
    return angularVersion == null
        ? null
        : AngularVersion.parse(angularVersion)
            .orElseThrow(
                () ->
                    new UsageException(
                        "--angular-version: '"
                            + angularVersion
                            + "' is not a version such as 17.3"));
  }

  /** The folder for caches; empty under {@code --no-cache}. */
  Optional<Path> cacheFolder() {
    if (cacheFolder != null && Files.exists(cacheFolder) && !Files.isDirectory(cacheFolder)) {
      throw new UsageException("--cache-dir: " + cacheFolder + " is not a folder");
    }
    return noCache
        ? Optional.empty()
        : Optional.of(Objects.requireNonNullElseGet(cacheFolder, TreeCache::defaultFolder));
  }

  TypeScriptParser parser() {
    if (threads < 1 || threads > 256) {
      throw new UsageException("--threads: " + threads + " is not between 1 and 256");
    }
    return new TypeScriptParser(
        cacheFolder().map(TreeCache::in).orElseGet(TreeCache::none), threads);
  }

  /** The arguments that give another command the same scope and recipes. */
  List<String> asArguments() {
    List<String> arguments =
        new ArrayList<>(folder.toString().equals(".") ? List.of() : List.of(folder.toString()));
    arguments.addAll(recipes.asArguments());
    include.forEach(glob -> arguments.addAll(List.of("--include", glob)));
    exclude.forEach(glob -> arguments.addAll(List.of("--exclude", glob)));
    if (angularVersion != null) {
      arguments.addAll(List.of("--angular-version", angularVersion));
    }
    if (typeCheck) {
      arguments.add("--type-check");
    }
    if (includeReview) {
      arguments.add("--include-review");
    }
    return arguments;
  }
}
