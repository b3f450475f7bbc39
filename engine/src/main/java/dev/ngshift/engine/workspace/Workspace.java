package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A workspace as it is on disk. Each file is read once, so a run sees one version of it. */
public final class Workspace {
  private final Path root;
  private final Scope scope;
  private final AngularVersion version;
  private final FileWalk walk;
  private final Set<String> listed;
  private final SourceReader reader;
  private final List<Project> projects;
  private final TsConfigReader configReader;
  private final List<TsConfig> programs;
  private final Map<String, TsConfig> configs = new ConcurrentHashMap<>();
  private final Map<String, Boolean> unlisted = new ConcurrentHashMap<>();
  private final Map<String, Optional<AngularVersion>> versions = new ConcurrentHashMap<>();
  private final Memo memo = new Memo();

  private Workspace(Path root, Scope scope, AngularVersion version) {
    this.root = root;
    this.scope = scope;
    this.version = version;
    IgnoreRules ignore = new IgnoreRules(root);
    this.walk = new FileWalk(root, ignore);
    this.listed = new HashSet<>(walk.files());
    this.reader = new SourceReader(root, scope, ignore);
    this.projects =
        new ProjectReader(root)
            .read(
                walk.files().stream()
                    .filter(path -> FilePaths.name(path).equals("project.json"))
                    .toList());
    requireLibraryManifests();
    this.configReader = new TsConfigReader(root);
    Map<String, TsConfig> found = new LinkedHashMap<>();
    for (Project project : projects) {
      Stream.concat(project.buildConfigs().stream(), project.testConfigs().stream())
          .forEach(path -> addProgram(path, found));
    }
    this.programs = List.copyOf(found.values());
  }

  /**
   * Without its entry file a library would seem to export nothing, and a breaking fix would pass
   * for safe.
   */
  private void requireLibraryManifests() {
    for (String path : walk.files()) {
      if (FilePaths.name(path).equals("ng-package.json")
          && projectOf(path).filter(Project::library).isPresent()
          && !JsonFile.read(root.resolve(path), path).isObject()) {
        throw new UsageException(
            path + ": holds no settings, so what the library exports is unknown");
      }
    }
  }

  private void addProgram(String path, Map<String, TsConfig> found) {
    TsConfig config = configReader.read(path);
    if (found.putIfAbsent(path, config) == null) {
      config.references().forEach(reference -> addProgram(reference, found));
    }
  }

  /** Opens the workspace around a folder, with that folder as the scope. */
  public static Workspace open(Path folder) {
    return open(folder, List.of(), List.of(), null);
  }

  /**
   * Opens the workspace around a folder.
   *
   * @param include globs, relative to the workspace, that narrow the scope
   * @param version overrides the detected Angular version
   */
  public static Workspace open(
      Path folder, List<String> include, List<String> exclude, @Nullable AngularVersion version) {
    Path root = WorkspaceRoot.of(folder);
    String inside =
        root.relativize(WorkspaceRoot.real(folder)).toString().replace(File.separatorChar, '/');
    Scope scope =
        new Scope(
            inside,
            include.stream().map(Glob::new).toList(),
            exclude.stream().map(Glob::new).toList());
    return new Workspace(root, scope, version == null ? WorkspaceRoot.version(root) : version);
  }

  /** Whether a path names a TypeScript file. */
  public static boolean isScript(String path) {
    return path.endsWith(".ts") || path.endsWith(".mts") || path.endsWith(".cts");
  }

  /** Whether a path names a spec, a story or the like, by the usual conventions. */
  public static boolean isTest(String path) {
    return path.endsWith("spec.ts")
        || path.endsWith(".test.ts")
        || path.endsWith(".stories.ts")
        || path.endsWith(".cy.ts");
  }

  public Path root() {
    return root;
  }

  public Scope scope() {
    return scope;
  }

  public AngularVersion version() {
    return version;
  }

  /**
   * The version of the package that a module belongs to: the installed one, else the one that
   * {@code package.json} asks for. Angular's packages share {@link #version}.
   */
  public Optional<AngularVersion> versionOf(String module) {
    if (module.startsWith("@angular/")) {
      return Optional.of(version);
    }
    int slash = module.indexOf('/', module.startsWith("@") ? module.indexOf('/') + 1 : 0);
    String name = slash < 0 ? module : module.substring(0, slash);
    return versions.computeIfAbsent(name, key -> WorkspaceRoot.versionOf(root, key));
  }

  public List<Project> projects() {
    return projects;
  }

  /** The tsconfig of every build and test target, and those they reference. */
  public List<TsConfig> programs() {
    return programs;
  }

  /** What has been derived from the workspace on disk, for all snapshots of a run. */
  public Memo memo() {
    return memo;
  }

  /** Every file outside ignored folders and {@code node_modules}. */
  public List<String> paths() {
    return Collections.unmodifiableList(walk.files());
  }

  /** The TypeScript files to analyse, apart from ignored ones that only an import leads to. */
  public List<String> scriptPaths() {
    return memo.get("scriptPaths", () -> walk.scripts(programs));
  }

  /** A file as it is on disk; empty if it is absent, or unreadable and so among the problems. */
  public Optional<SourceFile> read(String path) {
    return reader.read(path);
  }

  public boolean exists(String path) {
    return listed.contains(path)
        || unlisted.computeIfAbsent(path, p -> new File(root.toFile(), p).isFile());
  }

  /** Whether a file may be edited or created, as far as its path says. */
  public Access access(String path) {
    return reader.access(path);
  }

  /** The folders and files that could not be read so far, and a project that is not Angular. */
  public List<Problem> problems() {
    List<Problem> problems = new ArrayList<>(walk.problems());
    problems.addAll(reader.problems());
    if (version.major() == 1) {
      problems.add(
          new Problem(
              exists("package.json") ? "package.json" : "bower.json",
              "this is an AngularJS "
                  + version
                  + " project, a different framework from Angular, so only the set accessibility applies; port it first, for example with @angular/upgrade"));
    }
    return problems;
  }

  /** The innermost project around a path. */
  public Optional<Project> projectOf(String path) {
    Project best = null;
    for (Project project : projects) {
      if (FilePaths.isWithin(path, project.root())
          && (best == null || project.root().length() > best.root().length())) {
        best = project;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The compiler settings for a file: its project's, else those of the nearest tsconfig. */
  public TsConfig configOf(String path) {
    return configs.computeIfAbsent(path, this::findConfig);
  }

  private synchronized TsConfig findConfig(String path) {
    Project project = projectOf(path).orElse(null);
    List<String> names =
        project == null
            ? List.of()
            : isTest(path) && !project.testConfigs().isEmpty()
                ? project.testConfigs()
                : project.buildConfigs();
    if (!names.isEmpty()) {
      TsConfig config = configReader.read(names.get(0));
      return config.references().stream()
          .map(configReader::read)
          .filter(part -> part.includes(path))
          .findFirst()
          .orElse(config);
    }
    String folder = path;
    do {
      folder = FilePaths.folder(folder);
      for (String name : List.of("tsconfig.json", "tsconfig.base.json")) {
        if (listed.contains(FilePaths.join(folder, name))) {
          return configReader.read(FilePaths.join(folder, name));
        }
      }
    } while (!folder.isEmpty());
    return TsConfig.none();
  }
}
