package dev.ngshift.engine.workspace;

import dev.ngshift.engine.resolution.ModuleLookup;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A workspace as it is on disk. Each file is read once, so a run sees one version of it. */
public final class Workspace {
  private static final int LARGEST_JAVASCRIPT = 256 << 10;
  private static final Pattern IMPORT = Pattern.compile("\\b(?:from|import|require)[\\s(]*['\"]");

  private final Path root;
  private final Scope scope;
  private final AngularVersion version;
  private final FileWalk walk;
  private final WorkspaceDisk disk;
  private final SourceReader reader;
  private final List<Project> projects;
  private final TsConfigs tsConfigs;
  private final TestFiles tests;
  private final Map<String, TsConfig> configs = new ConcurrentHashMap<>();
  private final Map<String, Optional<AngularVersion>> versions = new ConcurrentHashMap<>();
  private final Memo memo = new Memo();

  private Workspace(Path root, Scope scope, AngularVersion version) {
    this.root = root;
    this.scope = scope;
    this.version = version;
    IgnoreRules ignore = new IgnoreRules(root);
    this.walk = new FileWalk(root, ignore);
    this.disk = new WorkspaceDisk(root, new HashSet<>(walk.files()));
    this.projects =
        new ProjectReader(root)
            .read(
                walk.files().stream()
                    .filter(path -> FilePaths.name(path).equals("project.json"))
                    .toList());
    requireLibraryManifests();
    TsConfigReader configReader = new TsConfigReader(root, disk, compilerVersion());
    this.tsConfigs = new TsConfigs(configReader, projects, walk.files());
    this.tests = new TestFiles(projects, configReader);
    this.reader = new SourceReader(root, scope, ignore, tests);
  }

  /** TypeScript's version; where the workspace names none, one of its Angular's time. */
  private String compilerVersion() {
    return versionOf("typescript")
        .map(AngularVersion::toString)
        .orElse(version.atLeast(22, 0) ? "6.0" : version.atLeast(16, 0) ? "5.4" : "4.7");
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

  /** Whether a path names a TypeScript file without JSX, the only code that is edited. */
  public static boolean isScript(String path) {
    return path.endsWith(".ts") || path.endsWith(".mts") || path.endsWith(".cts");
  }

  public static boolean isDeclarations(String path) {
    return path.endsWith(".d.ts") || path.endsWith(".d.mts") || path.endsWith(".d.cts");
  }

  public static boolean isJavaScript(String path) {
    return path.endsWith(".js")
        || path.endsWith(".mjs")
        || path.endsWith(".cjs")
        || path.endsWith(".jsx");
  }

  /** Whether a path names a file that TypeScript can compile. */
  public static boolean isCode(String path) {
    return isScript(path) || path.endsWith(".tsx") || isJavaScript(path);
  }

  /**
   * Whether a path is named as a spec or a story is. {@link SourceFile#isTest} also knows what the
   * workspace's targets say.
   */
  public static boolean isTest(String path) {
    return TestFiles.isNamedAsTest(path);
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
    return versions.computeIfAbsent(
        ModuleLookup.packageName(module), name -> WorkspaceRoot.versionOf(root, name));
  }

  public List<Project> projects() {
    return projects;
  }

  /** The tsconfig of every build and test target, and those they reference. */
  public List<TsConfig> programs() {
    return tsConfigs.programs();
  }

  public TsConfigs tsConfigs() {
    return tsConfigs;
  }

  public WorkspaceDisk disk() {
    return disk;
  }

  /** The files that builds name as their start, in a target or among a tsconfig's files. */
  public Set<String> buildRoots() {
    return Collections.unmodifiableSet(tests.built());
  }

  /** What has been derived from the workspace on disk, for all snapshots of a run. */
  public Memo memo() {
    return memo;
  }

  /** Every file outside ignored folders and {@code node_modules}. */
  public List<String> paths() {
    return Collections.unmodifiableList(walk.files());
  }

  /** The files of code to analyse, apart from those that only an import leads to. */
  public List<String> scriptPaths() {
    return memo.get(
        "scriptPaths",
        () ->
            walk.scripts(tsConfigs.named()).stream()
                .filter(path -> !isJavaScript(path) || mayImport(path))
                .toList());
  }

  /** A pattern that takes in JavaScript often covers vendored bundles, which import nothing. */
  private boolean mayImport(String path) {
    return root.resolve(path).toFile().length() < LARGEST_JAVASCRIPT
        && read(path).filter(file -> IMPORT.matcher(file.text()).find()).isPresent();
  }

  /** A file as it is on disk; empty if it is absent, or unreadable and so among the problems. */
  public Optional<SourceFile> read(String path) {
    return reader.read(path);
  }

  public boolean exists(String path) {
    return disk.isFile(path);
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

  /**
   * The tsconfig that is a file's own: its project's, else the nearest. Others may compile it too.
   */
  public TsConfig configOf(String path) {
    return configs.computeIfAbsent(
        path, key -> tsConfigs.mainOf(path, tests.isTest(path, ""), projectOf(path)));
  }
}
