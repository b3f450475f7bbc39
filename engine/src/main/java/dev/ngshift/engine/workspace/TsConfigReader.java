package dev.ngshift.engine.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ngshift.engine.resolution.ModuleLookup;
import dev.ngshift.engine.resolution.ResolutionRules;
import dev.ngshift.engine.resolution.ResolutionRules.Strategy;
import dev.ngshift.engine.source.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads tsconfig files, following {@code extends}. Safe for several threads. */
final class TsConfigReader {
  private static final String CONFIG_DIR = "${configDir}";

  /** A setting, with the folder of the file that states it, from which its paths start. */
  private record Setting(JsonNode value, String folder) {}

  private final Path root;
  private final WorkspaceDisk disk;
  private final String compiler;
  private final Map<String, TsConfig> done = new HashMap<>();
  private final Map<String, JsonNode> files = new HashMap<>();
  private final Map<ResolutionRules, ResolutionRules> distinctRules = new HashMap<>();

  TsConfigReader(Path root, WorkspaceDisk disk, String compiler) {
    this.root = root;
    this.disk = disk;
    this.compiler = compiler;
  }

  synchronized TsConfig read(String path) {
    return done.computeIfAbsent(path, key -> new Merge(path).result());
  }

  /** The settings of a folder that has no tsconfig. */
  TsConfig none() {
    return read("");
  }

  private JsonNode json(String path) {
    return files.computeIfAbsent(path, key -> JsonFile.read(root.resolve(path), path));
  }

  /** One tsconfig laid over all that it extends. */
  private final class Merge {
    private final String path;
    private final ObjectNode options = JsonNodeFactory.instance.objectNode();
    private final ObjectNode angular = JsonNodeFactory.instance.objectNode();
    private final Map<String, Setting> settings = new HashMap<>();
    private final List<String> missingBases = new ArrayList<>();
    private final Set<String> open = new HashSet<>();

    Merge(String path) {
      this.path = path;
      add(path);
    }

    private void add(String file) {
      if (!open.add(file)) {
        throw new UsageException(file + ": extends itself");
      }
      JsonNode json = json(file);
      String folder = FilePaths.folder(file);
      for (String name : JsonFile.strings(json.path("extends"))) {
        locate(file, name).ifPresentOrElse(this::add, () -> missingBases.add(name));
      }
      json.path("angularCompilerOptions").forEachEntry(angular::set);
      for (Map.Entry<String, JsonNode> option : json.path("compilerOptions").properties()) {
        // `null` takes back what a base has set.
        if (option.getValue().isNull()) {
          options.remove(option.getKey());
          settings.remove(option.getKey());
        } else {
          options.set(option.getKey(), option.getValue());
          settings.put(option.getKey(), new Setting(option.getValue(), folder));
        }
      }
      Stream.of("files", "include", "exclude")
          .filter(json::hasNonNull)
          .forEach(key -> settings.put(key, new Setting(json.path(key), folder)));
      open.remove(file);
    }

    /** A base from a package may be absent, as a run works without {@code node_modules}. */
    private Optional<String> locate(String from, String name) {
      String folder = FilePaths.folder(from);
      String base = disk.follow(folder, name);
      if (!ModuleLookup.isRelative(name.replace('\\', '/'))
          && base.equals(FilePaths.join(folder, name))) {
        return new ModuleLookup(disk, ResolutionRules.of(Strategy.NODE16, compiler), true)
            .findTsConfig(folder, name)
            .map(disk::realPath);
      }
      Optional<String> found =
          Stream.of(base, base + ".json", FilePaths.join(base, "tsconfig.json"))
              .filter(disk::isFile)
              .findFirst();
      if (found.isEmpty() && !base.contains("node_modules/")) {
        throw new UsageException(from + ": extends " + name + ", which does not exist");
      }
      return found;
    }

    TsConfig result() {
      List<String> references =
          json(path)
              .path("references")
              .valueStream()
              .map(it -> disk.follow(FilePaths.folder(path), it.path("path").asText()))
              .map(it -> it.endsWith(".json") ? it : FilePaths.join(it, "tsconfig.json"))
              .filter(disk::isFile)
              .toList();
      return new TsConfig(
          path,
          options,
          angular,
          distinctRules.computeIfAbsent(rules(), rules -> rules),
          settings.containsKey("files") ? places("files") : null,
          globs("include"),
          globs("exclude"),
          references,
          List.copyOf(missingBases));
    }

    private ResolutionRules rules() {
      Strategy strategy = strategy();
      String baseUrl = places("baseUrl").stream().findFirst().orElse(null);
      Map<String, List<String>> aliases = new LinkedHashMap<>();
      Setting paths = settings.get("paths");
      if (paths != null) {
        String base = baseUrl != null ? baseUrl : paths.folder();
        for (Map.Entry<String, JsonNode> alias : paths.value().properties()) {
          aliases.put(
              alias.getKey(),
              JsonFile.strings(alias.getValue()).stream()
                  .map(
                      target ->
                          place(base, target)
                              + (target.endsWith("/") && !target.startsWith(CONFIG_DIR) ? "/" : ""))
                  .toList());
        }
      }
      Map<String, String> sources = new LinkedHashMap<>();
      for (String source : places("rootDir")) {
        Stream.of("declarationDir", "outDir")
            .flatMap(key -> places(key).stream())
            .forEach(output -> sources.put(output, source));
      }
      boolean maps = strategy != Strategy.NODE10;
      return new ResolutionRules(
          strategy,
          maps && options.path("resolvePackageJsonExports").asBoolean(true),
          maps && options.path("resolvePackageJsonImports").asBoolean(true),
          options.path("allowJs").asBoolean(options.path("checkJs").asBoolean()),
          baseUrl,
          aliases,
          places("rootDirs"),
          JsonFile.strings(options.path("moduleSuffixes")),
          JsonFile.strings(options.path("customConditions")),
          places("typeRoots"),
          sources,
          compiler);
    }

    /** Angular does not compile under {@code classic}, so its builders never leave it at that. */
    private Strategy strategy() {
      String module = options.path("module").asText().toLowerCase(Locale.ROOT);
      String named = options.path("moduleResolution").asText().toLowerCase(Locale.ROOT);
      return switch (named) {
        case "node", "node10" -> Strategy.NODE10;
        case "node16", "nodenext" -> Strategy.NODE16;
        case "bundler" -> Strategy.BUNDLER;
        default ->
            module.startsWith("node")
                ? Strategy.NODE16
                : module.equals("commonjs") && compiler.matches("[1-5]\\..*")
                    ? Strategy.NODE10
                    : Strategy.BUNDLER;
      };
    }

    private @Nullable List<Glob> globs(String key) {
      return settings.containsKey(key) ? places(key).stream().map(Glob::new).toList() : null;
    }

    private List<String> places(String key) {
      Setting setting = settings.get(key);
      return setting == null
          ? List.of()
          : JsonFile.strings(setting.value()).stream()
              .map(written -> place(setting.folder(), written))
              .toList();
    }

    private String place(String folder, String written) {
      return written.startsWith(CONFIG_DIR)
          ? FilePaths.join(FilePaths.folder(path), written.substring(CONFIG_DIR.length()))
          : disk.follow(folder, written);
    }
  }
}
