package dev.ngshift.cli;

import dev.ngshift.cli.config.Configuration;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeSources;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.workspace.WorkspaceRoot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where settings and recipes come from. */
final class CatalogOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Default: ngshift.yml in the workspace.")
  @Nullable Path file;

  @Option(
      names = "--recipe-path",
      paramLabel = "PATH",
      description =
          "A YAML file or jar with more recipes, or a folder of them. A jar's code is run. Repeatable.")
  List<Path> recipePath = new ArrayList<>();

  /** The configuration of the workspace around a folder, which must be in one. */
  Configuration configuration(Path folder) {
    return file != null ? Configuration.read(file) : Configuration.of(WorkspaceRoot.of(folder));
  }

  /**
   * For commands that also work outside a workspace: the nearest configuration at or above a
   * folder.
   */
  Configuration nearestConfiguration(Path folder) {
    if (file != null) {
      return Configuration.read(file);
    }
    if (!Files.isDirectory(folder)) {
      throw new UsageException(folder + ": no such folder");
    }
    for (Path at = folder.toAbsolutePath().normalize();
        at != null;
        at = Files.exists(at.resolve(".git")) ? null : at.getParent()) {
      if (Files.exists(at.resolve(Configuration.FILE))) {
        return Configuration.of(at);
      }
    }
    return Configuration.none();
  }

  RecipeCatalog catalog(Configuration configuration) {
    return RecipeCatalog.of(RecipeSources.of(recipePath).and(configuration.recipeDocuments()));
  }

  List<String> asArguments() {
    List<String> arguments =
        new ArrayList<>(file == null ? List.of() : List.of("--config", file.toString()));
    recipePath.forEach(path -> arguments.addAll(List.of("--recipe-path", path.toString())));
    return arguments;
  }
}
