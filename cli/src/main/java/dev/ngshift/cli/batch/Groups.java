package dev.ngshift.cli.batch;

import dev.ngshift.cli.git.Repository;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.Project;
import dev.ngshift.engine.workspace.Workspace;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Names the project, directory or owner of a file. The name does not depend on what is left to
 * migrate, so branch names last.
 */
final class Groups {
  static final String TOP = "workspace";

  /** Folders that hold a whole application or library, and so say nothing about a part of it. */
  private static final Set<String> CONTAINERS =
      Set.of("src", "app", "lib", "apps", "libs", "projects", "packages");

  private Groups() {}

  /** The group of each workspace path. Slices by recipe know no places. */
  static UnaryOperator<String> of(BatchSettings.By by, Workspace workspace, Repository repository) {
    return switch (by) {
      case RECIPE -> path -> "";
      case PROJECT -> path -> workspace.projectOf(path).map(Project::name).orElse(TOP);
      case DIRECTORY ->
          path -> directory(path, workspace.projectOf(path).map(Project::root).orElse(""));
      case OWNER -> {
        CodeOwners owners = CodeOwners.in(repository.top());
        yield path ->
            Optional.of(String.join(" ", owners.of(repository.prefix() + path)))
                .filter(names -> !names.isEmpty())
                .orElse("unowned");
      }
    };
  }

  /** The first folder in a project that is not a container, such as {@code src/app/cart}. */
  static String directory(String path, String project) {
    String folder = project;
    for (String name :
        FilePaths.folder(path)
            .substring(Math.min(project.length(), FilePaths.folder(path).length()))
            .split("/")) {
      folder = FilePaths.join(folder, name);
      if (!name.isEmpty() && !CONTAINERS.contains(name)) {
        break;
      }
    }
    return folder.isEmpty() ? TOP : folder;
  }
}
