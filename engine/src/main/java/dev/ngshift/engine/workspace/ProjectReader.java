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
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads projects from {@code angular.json}, Nx's {@code project.json} files, or a bare tsconfig.
 */
final class ProjectReader {
  private static final List<String> WORKSPACE_FILES =
      List.of("angular.json", ".angular.json", "workspace.json");
  private static final Pattern TEST_BUILDER =
      Pattern.compile(".*(?:karma|jest|vitest|unit-test|web-test-runner).*");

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
    Set<String> other = new LinkedHashSet<>();
    Set<String> patterns = new LinkedHashSet<>();
    Set<String> entries = new LinkedHashSet<>();
    Map<String, List<String>> replacements = new TreeMap<>();
    for (Map.Entry<String, JsonNode> target :
        json.path(json.has("targets") ? "targets" : "architect").properties()) {
      JsonNode settings = target.getValue();
      boolean aside = target.getKey().contains("lint") || target.getKey().contains("e2e");
      boolean tests =
          target.getKey().startsWith("test")
              || TEST_BUILDER.matcher(either(settings, "builder", "executor").asText()).matches();
      List<JsonNode> variants = new ArrayList<>(List.of(settings.path("options")));
      settings.path("configurations").forEach(variants::add);
      for (JsonNode options : variants) {
        (aside ? other : tests ? test : build)
            .addAll(existing(folder, either(options, "tsConfig", "tsconfig")));
        other.addAll(existing(folder, options.path("webWorkerTsConfig")));
        if (aside) {
          continue;
        } else if (tests) {
          JsonFile.strings(options.path("include"))
              .forEach(glob -> patterns.add(FilePaths.join(folder, "**/" + FilePaths.name(glob))));
        } else {
          Stream.of("main", "browser", "server")
              .forEach(key -> entries.addAll(existing(folder, options.path(key))));
        }
        for (JsonNode swap : options.path("fileReplacements")) {
          for (String replaced : existing(folder, either(swap, "replace", "src"))) {
            replacements
                .computeIfAbsent(replaced, key -> new ArrayList<>())
                .addAll(existing(folder, either(swap, "with", "replaceWith")));
          }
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
        List.copyOf(other),
        List.copyOf(patterns),
        List.copyOf(entries),
        Collections.unmodifiableMap(replacements));
  }

  private static JsonNode either(JsonNode json, String key, String otherKey) {
    return json.path(json.has(key) ? key : otherKey);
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
