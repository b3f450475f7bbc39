package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.ngshift.engine.source.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads projects from {@code angular.json}, Nx's {@code project.json} files, or a bare tsconfig.
 */
final class ProjectReader {
  private static final List<String> WORKSPACE_FILES =
      List.of("angular.json", ".angular.json", "workspace.json");
  private final Path root;

  ProjectReader(Path root) {
    this.root = root;
  }

  /** Whether a folder is the top of an Angular CLI or Nx workspace. */
  static boolean isWorkspace(Path folder) {
    return Files.isRegularFile(folder.resolve("nx.json"))
        || WORKSPACE_FILES.stream().anyMatch(name -> Files.isRegularFile(folder.resolve(name)));
  }

  List<Project> read(List<String> projectFiles) {
    Map<String, Project> projects = new TreeMap<>();
    for (String name : WORKSPACE_FILES) {
      for (Map.Entry<String, JsonNode> entry :
          JsonFile.read(root.resolve(name), name).path("projects").properties()) {
        JsonNode json = entry.getValue();
        if (json.isObject()) {
          projects.put(
              entry.getKey(),
              project(entry.getKey(), FilePaths.join("", json.path("root").asText("")), json));
        }
      }
    }
    if (Files.exists(root.resolve("nx.json")) || projects.isEmpty()) {
      for (String file : projectFiles) {
        JsonNode json = JsonFile.read(root.resolve(file), file);
        if (json.has("targets") || json.has("projectType") || json.has("sourceRoot")) {
          String folder = FilePaths.folder(file);
          String name = json.path("name").asText(folder.isEmpty() ? "root" : folder);
          projects.putIfAbsent(name, project(name, folder, json));
        }
      }
    }
    if (projects.isEmpty()) {
      return List.of(
          project(Objects.toString(root.getFileName(), "root"), "", MissingNode.getInstance()));
    }
    return List.copyOf(projects.values());
  }

  private Project project(String name, String folder, JsonNode json) {
    Set<String> build = new LinkedHashSet<>();
    Set<String> test = new LinkedHashSet<>();
    Set<String> entries = new LinkedHashSet<>();
    Map<String, List<String>> replacements = new TreeMap<>();
    for (Map.Entry<String, JsonNode> target :
        json.path(json.has("targets") ? "targets" : "architect").properties()) {
      if (target.getKey().contains("lint") || target.getKey().contains("e2e")) {
        continue;
      }
      boolean isTest = target.getKey().startsWith("test");
      List<JsonNode> variants = new ArrayList<>(List.of(target.getValue().path("options")));
      target.getValue().path("configurations").forEach(variants::add);
      for (JsonNode options : variants) {
        (isTest ? test : build).addAll(existing(folder, options.path("tsConfig")));
        for (String key : isTest ? List.<String>of() : List.of("main", "browser", "server")) {
          entries.addAll(existing(folder, options.path(key)));
        }
        for (JsonNode swap : options.path("fileReplacements")) {
          existing(folder, swap.path("replace"))
              .forEach(
                  replaced ->
                      replacements
                          .computeIfAbsent(replaced, k -> new ArrayList<>())
                          .addAll(existing(folder, swap.path("with"))));
        }
      }
    }
    if (build.isEmpty()) {
      firstExisting(
              folder,
              "tsconfig.app.json",
              "tsconfig.lib.json",
              "tsconfig.json",
              "tsconfig.base.json")
          .ifPresent(build::add);
    }
    if (test.isEmpty()) {
      firstExisting(folder, "tsconfig.spec.json").ifPresent(test::add);
    }
    boolean library = json.path("projectType").asText().equals("library");
    return new Project(
        name,
        folder,
        library,
        List.copyOf(build),
        List.copyOf(test),
        List.copyOf(entries),
        Collections.unmodifiableMap(replacements));
  }

  private List<String> existing(String folder, JsonNode paths) {
    return JsonFile.strings(paths).stream()
        .map(
            path ->
                FilePaths.join(
                    "", path.replace("{projectRoot}", folder).replace("{workspaceRoot}", "")))
        .filter(path -> Files.isRegularFile(root.resolve(path)))
        .toList();
  }

  private Optional<String> firstExisting(String folder, String... names) {
    return Stream.of(names)
        .map(name -> FilePaths.join(folder, name))
        .filter(path -> Files.isRegularFile(root.resolve(path)))
        .findFirst();
  }
}
