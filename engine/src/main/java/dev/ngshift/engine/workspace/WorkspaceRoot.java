package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the top of the workspace that a folder belongs to, and its Angular version. */
public final class WorkspaceRoot {
  private WorkspaceRoot() {}

  /**
   * The nearest folder at or above this one with {@code angular.json} or {@code nx.json}; else the
   * package around the nearest tsconfig. The search stops at the top of a git repository.
   */
  public static Path of(Path folder) {
    Path start = real(folder);
    Path withConfig = null;
    Path bare = null;
    for (Path at = start; at != null; at = at.getParent()) {
      if (ProjectReader.isWorkspace(at)) {
        return at;
      }
      boolean hasConfig =
          Files.isRegularFile(at.resolve("tsconfig.json"))
              || Files.isRegularFile(at.resolve("tsconfig.base.json"));
      if (hasConfig && withConfig == null) {
        withConfig = at;
      }
      if (bare == null && withConfig != null && !declared(at, "@angular/core", false).isEmpty()) {
        bare = at;
      }
      if (Files.exists(at.resolve(".git"))) {
        break;
      }
    }
    if (bare != null) {
      return bare;
    }
    if (withConfig != null) {
      return withConfig;
    }
    for (Path at = start; at != null; at = at.getParent()) {
      if (isAngularJs(at)) {
        return at;
      }
    }
    throw new UsageException(
        folder
            + ": not in an Angular workspace: found no angular.json, nx.json or tsconfig.json here or above");
  }

  static Path real(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new UsageException(
          folder + (Files.exists(folder) ? ": not a folder" : ": no such folder"));
    }
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      throw new UsageException(folder + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * The installed version, else the one that {@code package.json} asks for. AngularJS is version 1.
   */
  static AngularVersion version(Path root) {
    JsonFile.read(root.resolve("package.json"), "package.json");
    for (Path at = root; at != null; at = at.getParent()) {
      Optional<AngularVersion> found = versionAt(at, "@angular/core");
      if (found.isPresent()) {
        return found.get();
      }
      if (isAngularJs(at)) {
        return AngularVersion.lowestIn(declared(at, "angular", true))
            .orElse(AngularVersion.of(1, 0));
      }
    }
    throw new UsageException(
        "package.json: found no version of @angular/core; install it, or pass --angular-version X.Y");
  }

  static Optional<AngularVersion> versionOf(Path root, String dependency) {
    return Stream.iterate(root, Objects::nonNull, Path::getParent)
        .flatMap(folder -> versionAt(folder, dependency).stream())
        .findFirst();
  }

  private static Optional<AngularVersion> versionAt(Path folder, String dependency) {
    String installed =
        JsonFile.readIfValid(folder.resolve("node_modules/" + dependency + "/package.json"))
            .path("version")
            .asText();
    return AngularVersion.lowestIn(
        installed.isEmpty() ? declared(folder, dependency, true) : installed);
  }

  private static boolean isAngularJs(Path folder) {
    return !declared(folder, "angular", true).isEmpty()
        && declared(folder, "@angular/core", true).isEmpty();
  }

  private static String declared(Path folder, String dependency, boolean orPeer) {
    for (String manifest : List.of("package.json", "bower.json")) {
      JsonNode json = JsonFile.readIfValid(folder.resolve(manifest));
      for (String section : List.of("dependencies", "devDependencies", "peerDependencies")) {
        if (json.path(section).has(dependency) && (orPeer || !section.startsWith("peer"))) {
          return json.path(section).path(dependency).asText();
        }
      }
    }
    return "";
  }
}
