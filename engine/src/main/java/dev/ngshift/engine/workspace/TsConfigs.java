package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.FilePaths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The workspace's tsconfigs, and which of them speak for a file. */
public final class TsConfigs {
  private final TsConfigReader reader;
  private final List<TsConfig> programs;
  private final List<TsConfig> named;

  /** For each folder, the tsconfig files in it. */
  private final Map<String, List<String>> inFolders;

  private final Map<List<String>, List<TsConfig>> expanded = new ConcurrentHashMap<>();

  TsConfigs(TsConfigReader reader, List<Project> projects, List<String> files) {
    this.reader = reader;
    this.inFolders =
        files.stream()
            .filter(path -> path.endsWith(".json") && FilePaths.name(path).startsWith("tsconfig"))
            .collect(Collectors.groupingBy(FilePaths::folder));
    this.programs =
        withReferences(
            projects.stream()
                .flatMap(it -> Stream.concat(it.buildConfigs().stream(), it.testConfigs().stream()))
                .toList());
    Map<String, TsConfig> all = new LinkedHashMap<>();
    Stream.concat(
            programs.stream(),
            projects.stream().flatMap(it -> it.otherConfigs().stream()).flatMap(this::ifValid))
        .forEach(config -> all.putIfAbsent(config.path(), config));
    this.named = List.copyOf(all.values());
  }

  /** The tsconfig of every build and test target, and those they reference. */
  List<TsConfig> programs() {
    return programs;
  }

  /** Those, and the tsconfigs of web workers, end-to-end tests and linters. */
  public List<TsConfig> named() {
    return named;
  }

  /** Every readable tsconfig in the folders around a file, the nearest first. */
  public List<TsConfig> around(String path) {
    List<TsConfig> found = new ArrayList<>();
    String folder = path;
    do {
      folder = FilePaths.folder(folder);
      inFolders.getOrDefault(folder, List.of()).stream().flatMap(this::ifValid).forEach(found::add);
    } while (!folder.isEmpty());
    return found;
  }

  /**
   * The first of a project's tsconfigs that has a file among its roots, else the one that is likely
   * to import it.
   */
  TsConfig mainOf(String path, boolean test, Optional<Project> project) {
    List<TsConfig> own =
        withReferences(
            project
                .map(
                    it ->
                        test && !it.testConfigs().isEmpty() ? it.testConfigs() : it.buildConfigs())
                .orElse(List.of()));
    if (own.size() == 1) {
      return own.get(0);
    }
    // A tsconfig that only lists references compiles nothing itself.
    return own.stream()
        .filter(config -> config.includes(path))
        .min((a, b) -> Boolean.compare(b.references().isEmpty(), a.references().isEmpty()))
        .or(() -> own.stream().filter(config -> !config.isEmpty()).findFirst())
        .orElseGet(() -> nearest(path));
  }

  private TsConfig nearest(String path) {
    String folder = path;
    do {
      folder = FilePaths.folder(folder);
      for (String name : List.of("tsconfig.json", "tsconfig.base.json")) {
        if (inFolders.getOrDefault(folder, List.of()).contains(FilePaths.join(folder, name))) {
          return reader.read(FilePaths.join(folder, name));
        }
      }
    } while (!folder.isEmpty());
    return reader.none();
  }

  private List<TsConfig> withReferences(List<String> paths) {
    return expanded.computeIfAbsent(
        paths,
        key -> {
          Map<String, TsConfig> found = new LinkedHashMap<>();
          paths.forEach(path -> add(path, found));
          return List.copyOf(found.values());
        });
  }

  private void add(String path, Map<String, TsConfig> found) {
    TsConfig config = reader.read(path);
    if (found.putIfAbsent(path, config) == null) {
      config.references().forEach(reference -> add(reference, found));
    }
  }

  /** A tsconfig that no build or test needs does not stop a run. */
  private Stream<TsConfig> ifValid(String path) {
    try {
      return Stream.of(reader.read(path));
    } catch (UsageException e) {
      return Stream.empty();
    }
  }
}
