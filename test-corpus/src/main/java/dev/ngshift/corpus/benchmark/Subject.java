package dev.ngshift.corpus.benchmark;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.corpus.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The workspace that is measured. Everything runs on copies of it.
 *
 * @param copies how many times over its projects are laid out in one workspace
 */
record Subject(Path original, int copies) {
  private static final Set<String> PATH_KEYS =
      Set.of(
          "root",
          "sourceRoot",
          "tsConfig",
          "main",
          "browser",
          "server",
          "polyfills",
          "project",
          "replace",
          "with");
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  /** Writes the workspace into a directory, which is returned. */
  Path layOut(Path directory) throws IOException {
    Files.createDirectories(directory);
    if (copies == 1) {
      Trees.copy(original, directory);
    } else {
      multiply(directory);
    }
    linkPackages(directory);
    return directory;
  }

  private void linkPackages(Path directory) throws IOException {
    if (Files.isDirectory(original.resolve("node_modules"))) {
      Files.createSymbolicLink(
          directory.resolve("node_modules"), original.resolve("node_modules").toRealPath());
    }
  }

  private void multiply(Path directory) throws IOException {
    if (!Files.exists(original.resolve("angular.json"))) {
      throw new IOException("--copies needs an angular.json in " + original);
    }
    JsonNode projects = JSON.readTree(original.resolve("angular.json").toFile()).path("projects");
    ObjectNode all = JSON.createObjectNode();
    for (int number = 1; number <= copies; number++) {
      String folder = "copy-" + number;
      Path copy = directory.resolve(folder);
      Trees.copy(original, copy);
      Files.delete(copy.resolve("angular.json"));
      linkPackages(copy);
      // Files with the same content would share one entry of the cache.
      for (Path script : scripts(copy)) {
        append(script, "// " + folder);
      }
      for (Map.Entry<String, JsonNode> project : projects.properties()) {
        all.set(project.getKey() + "-" + number, moved(project.getValue().deepCopy(), folder));
      }
    }
    JSON.writeValue(
        directory.resolve("angular.json").toFile(), Map.of("version", 1, "projects", all));
    Files.copy(original.resolve("package.json"), directory.resolve("package.json"));
  }

  private JsonNode moved(JsonNode settings, String folder) {
    settings.forEach(inner -> moved(inner, folder));
    if (settings instanceof ObjectNode object) {
      for (String key : PATH_KEYS) {
        JsonNode value = object.path(key);
        if (value.isTextual() && Files.exists(original.resolve(value.asText()))) {
          object.put(key, Path.of(folder, value.asText()).normalize().toString());
        }
      }
    }
    return settings;
  }

  /**
   * The TypeScript files of a copy. Links are left out, as writing through one could reach the
   * original.
   */
  static List<Path> scripts(Path copy) throws IOException {
    return Trees.sources(copy).stream()
        .filter(file -> file.toString().endsWith(".ts") && !Files.isSymbolicLink(file))
        .toList();
  }

  static void append(Path file, String line) throws IOException {
    Files.writeString(file, "\n" + line + "\n", StandardOpenOption.APPEND);
  }
}
