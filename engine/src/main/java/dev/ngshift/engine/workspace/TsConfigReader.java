package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.engine.source.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads tsconfig files, following {@code extends}. */
final class TsConfigReader {
  private final Path root;
  private final Map<String, TsConfig> done = new HashMap<>();
  private final Set<String> open = new HashSet<>();

  /** For each tsconfig, the folder of the file that declared its {@code paths}. */
  private final Map<String, String> pathsFolders = new HashMap<>();

  TsConfigReader(Path root) {
    this.root = root;
  }

  TsConfig read(String path) {
    TsConfig known = done.get(path);
    if (known != null) {
      return known;
    }
    if (!open.add(path)) {
      throw new UsageException(path + ": extends itself");
    }
    JsonNode json = JsonFile.read(root.resolve(path), path);
    List<TsConfig> bases =
        JsonFile.strings(json.path("extends")).stream()
            .flatMap(name -> locate(path, name).stream())
            .map(this::read)
            .toList();
    TsConfig config = merge(path, json, bases);
    open.remove(path);
    done.put(path, config);
    return config;
  }

  private TsConfig merge(String path, JsonNode json, List<TsConfig> bases) {
    String folder = FilePaths.folder(path);
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    ObjectNode angular = JsonNodeFactory.instance.objectNode();
    String baseUrl = null;
    List<String> files = null;
    List<Glob> include = null;
    List<Glob> exclude = null;
    for (TsConfig base : bases) {
      options.setAll(base.compilerOptions());
      angular.setAll(base.angularOptions());
      baseUrl = base.baseUrl() == null ? baseUrl : base.baseUrl();
      files = base.files() == null ? files : base.files();
      include = base.include() == null ? include : base.include();
      exclude = base.exclude() == null ? exclude : base.exclude();
      if (pathsFolders.containsKey(base.path())) {
        pathsFolders.put(path, pathsFolders.get(base.path()));
      }
    }
    JsonNode own = json.path("compilerOptions");
    own.forEachEntry(options::set);
    json.path("angularCompilerOptions").forEachEntry(angular::set);
    if (own.path("baseUrl").isTextual()) {
      baseUrl = FilePaths.join(folder, own.path("baseUrl").asText());
    }
    if (own.has("paths")) {
      pathsFolders.put(path, folder);
    }
    String pathsBase = baseUrl != null ? baseUrl : pathsFolders.getOrDefault(path, folder);
    Map<String, List<String>> paths = new LinkedHashMap<>();
    options
        .path("paths")
        .forEachEntry((pattern, targets) -> paths.put(pattern, within(pathsBase, targets)));
    List<String> references =
        json.path("references")
            .valueStream()
            .map(reference -> FilePaths.join(folder, reference.path("path").asText()))
            .map(
                target ->
                    target.endsWith(".json") ? target : FilePaths.join(target, "tsconfig.json"))
            .filter(target -> Files.isRegularFile(root.resolve(target)))
            .toList();
    return new TsConfig(
        path,
        options,
        angular,
        baseUrl,
        paths,
        json.has("files") ? within(folder, json.path("files")) : files,
        json.has("include") ? globs(folder, json.path("include")) : include,
        json.has("exclude") ? globs(folder, json.path("exclude")) : exclude,
        references);
  }

  private static List<String> within(String folder, JsonNode paths) {
    return JsonFile.strings(paths).stream().map(path -> FilePaths.join(folder, path)).toList();
  }

  private static List<Glob> globs(String folder, JsonNode patterns) {
    return within(folder, patterns).stream().map(Glob::new).toList();
  }

  /** A base from a package may be absent, as a run works without {@code node_modules}. */
  private Optional<String> locate(String from, String name) {
    boolean relative = name.startsWith(".");
    String base = FilePaths.join(relative ? FilePaths.folder(from) : "node_modules", name);
    Optional<String> found =
        Stream.of(base, base + ".json", base + "/tsconfig.json")
            .filter(path -> Files.isRegularFile(root.resolve(path)))
            .findFirst();
    if (found.isEmpty() && relative && !base.contains("node_modules/")) {
      throw new UsageException(from + ": extends " + name + ", which does not exist");
    }
    return found;
  }
}
