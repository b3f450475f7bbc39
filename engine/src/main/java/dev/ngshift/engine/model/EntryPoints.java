package dev.ngshift.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.workspace.JsonFile;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The files through which the workspace's publishable libraries are imported. */
public final class EntryPoints {
  private final Set<String> files = new TreeSet<>();
  private final Map<String, String> byModule = new TreeMap<>();
  private final Map<String, String> packageFolders = new TreeMap<>();
  private final List<String> folders = new ArrayList<>();

  private EntryPoints(Workspace workspace) {
    for (String path : workspace.paths()) {
      String name = FilePaths.name(path);
      if (name.equals("ng-package.json") || name.equals("package.json")) {
        JsonNode json = JsonFile.readIfValid(workspace.root().resolve(path));
        if (name.length() < path.length() && json.path("name").isTextual()) {
          packageFolders.putIfAbsent(json.path("name").asText(), FilePaths.folder(path));
        }
        if (name.equals("ng-package.json") || json.has("ngPackage")) {
          add(
              workspace,
              FilePaths.folder(path),
              json.has("ngPackage") ? json.path("ngPackage") : json);
        }
      } else if (name.equals("public_api.ts") || name.equals("public-api.ts")) {
        files.add(path);
      }
    }
  }

  public static EntryPoints of(Workspace workspace) {
    return workspace.memo().get(EntryPoints.class, () -> new EntryPoints(workspace));
  }

  private void add(Workspace workspace, String folder, JsonNode settings) {
    String entry =
        FilePaths.join(folder, settings.path("lib").path("entryFile").asText("src/public_api.ts"));
    if (!workspace.exists(entry)) {
      return;
    }
    files.add(entry);
    folders.add(folder);
    for (String at = folder; ; at = FilePaths.folder(at)) {
      String name =
          JsonFile.readIfValid(workspace.root().resolve(FilePaths.join(at, "package.json")))
              .path("name")
              .asText();
      if (!name.isEmpty()) {
        byModule.putIfAbsent(FilePaths.join(name, folder.substring(at.length())), entry);
      }
      if (!name.isEmpty() || at.isEmpty()) {
        return;
      }
    }
  }

  public Set<String> files() {
    return Collections.unmodifiableSet(files);
  }

  /** The module names under which the libraries are published. */
  public Set<String> modules() {
    return Collections.unmodifiableSet(byModule.keySet());
  }

  /** The folder of the innermost entry point around a path. */
  public Optional<String> packageFolderOf(String path) {
    return folders.stream()
        .filter(folder -> FilePaths.isWithin(path, folder))
        .max(Comparator.comparingInt(String::length));
  }

  /** The entry file of the library that is published under a module name. */
  public Optional<String> fileOf(String module) {
    return Optional.ofNullable(byModule.get(module));
  }

  /** The folder of a package that lies within the workspace. */
  Optional<String> folderOfPackage(String name) {
    return Optional.ofNullable(packageFolders.get(name));
  }

  Collection<String> packageFolders() {
    return Collections.unmodifiableCollection(packageFolders.values());
  }
}
