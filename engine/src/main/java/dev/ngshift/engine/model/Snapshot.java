package dev.ngshift.engine.model;

import dev.ngshift.engine.api.Internal;
import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.TsConfig;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The workspace at one moment of a run. It never changes; applying fixes gives the next one. */
@Released
public final class Snapshot {
  private final Workspace workspace;
  private final TypeScriptParser parser;
  private final SortedMap<String, Script> scripts;
  private final Map<String, Script> byPath;

  /** The files that differ from the disk; a deleted one maps to nothing. */
  private final SortedMap<String, Optional<SourceFile>> changes;

  private final NameIndex mentioned;

  private final ModuleResolver modules;
  private @Nullable TypeCheck typeCheck;
  private final Memo memo = new Memo();

  private Snapshot(
      Workspace workspace,
      TypeScriptParser parser,
      SortedMap<String, Script> scripts,
      SortedMap<String, Optional<SourceFile>> changes,
      NameIndex mentioned,
      ModuleResolver modules) {
    this.workspace = workspace;
    this.parser = parser;
    this.scripts = scripts;
    this.byPath = new HashMap<>(scripts);
    this.changes = changes;
    this.mentioned = mentioned;
    this.modules = modules;
  }

  /**
   * Reads and parses the workspace, and every other source file that its imports lead to.
   *
   * @param parsed is told of each file when it is done, from any thread
   */
  @Internal
  public static Snapshot load(Workspace workspace, TypeScriptParser parser, Runnable parsed) {
    ModuleResolver modules = new ModuleResolver(workspace);
    SortedMap<String, Script> scripts = new TreeMap<>();
    NameIndex mentioned = new NameIndex();
    Set<String> seen = new HashSet<>(workspace.scriptPaths());
    for (List<String> next = workspace.scriptPaths(); !next.isEmpty(); ) {
      List<Optional<Script>> round =
          parser
              .workers()
              .map(
                  next,
                  path -> {
                    Optional<Script> script = workspace.read(path).map(parser::parse);
                    script.ifPresent(
                        it ->
                            it.moduleSpecifiers()
                                .forEach(module -> modules.resolve(path, module.value())));
                    parsed.run();
                    return script;
                  });
      next = new ArrayList<>();
      for (Script script : round.stream().flatMap(Optional::stream).toList()) {
        scripts.put(script.path(), script);
        mentioned.add(script, null);
        for (StringLiteral module : script.moduleSpecifiers()) {
          modules
              .resolve(script.path(), module.value())
              .source()
              .filter(seen::add)
              .ifPresent(next::add);
        }
      }
    }
    for (String path : shippedTests(workspace, scripts, modules)) {
      scripts.computeIfPresent(path, (key, test) -> parser.parse(test.file().asTest(false)));
    }
    return new Snapshot(workspace, parser, scripts, new TreeMap<>(), mentioned, modules);
  }

  /** The files that look like tests, as {@code api.spec.ts} does, but that a build imports. */
  private static List<String> shippedTests(
      Workspace workspace, Map<String, Script> scripts, ModuleResolver modules) {
    Set<String> roots = new HashSet<>(workspace.buildRoots());
    roots.addAll(EntryPoints.of(workspace).files());
    scripts.keySet().stream()
        .filter(path -> FilePaths.name(path).equals("main.ts"))
        .forEach(roots::add);
    return Closure.<String>of(
            roots,
            path ->
                Stream.ofNullable(scripts.get(path))
                    .flatMap(script -> script.moduleSpecifiers().stream())
                    .flatMap(module -> modules.resolve(path, module.value()).source().stream())
                    .toList())
        .stream()
        .filter(path -> scripts.containsKey(path) && scripts.get(path).isInTest())
        .toList();
  }

  /** The snapshot after some files have changed, appeared, or, where they map to nothing, gone. */
  @Internal
  public Snapshot with(Map<String, Optional<SourceFile>> changed) {
    SortedMap<String, Script> next = new TreeMap<>(scripts);
    SortedMap<String, Optional<SourceFile>> allChanges = new TreeMap<>(changes);
    allChanges.putAll(changed);
    next.keySet().removeAll(changed.keySet());
    List<SourceFile> toParse =
        changed.values().stream()
            .flatMap(Optional::stream)
            .filter(file -> Workspace.isScript(file.path()))
            .toList();
    for (Script script : parser.workers().map(toParse, parser::parse)) {
      next.put(script.path(), script);
      mentioned.add(script, byPath.get(script.path()));
    }
    Set<String> toggled = new HashSet<>();
    allChanges.forEach(
        (path, file) -> {
          if (file.isPresent() != workspace.exists(path)) {
            toggled.add(path);
          }
        });
    Snapshot after =
        new Snapshot(workspace, parser, next, allChanges, mentioned, modules.toggling(toggled));
    after.typeCheck = typeCheck;
    return after;
  }

  /** This snapshot, with TypeScript's checker behind it and behind all that follow. */
  @Internal
  public Snapshot consulting(TypeCheck checker) {
    Snapshot same = new Snapshot(workspace, parser, scripts, changes, mentioned, modules);
    same.typeCheck = checker;
    return same;
  }

  /** TypeScript's checker, under {@code --type-check}. */
  public Optional<TypeCheck> typeCheck() {
    return Optional.ofNullable(typeCheck);
  }

  public Workspace workspace() {
    return workspace;
  }

  public AngularVersion version() {
    return workspace.version();
  }

  public TypeScriptParser parser() {
    return parser;
  }

  /** Every file of code that is analysed, in the order of their paths. */
  public Collection<Script> scripts() {
    return Collections.unmodifiableCollection(scripts.values());
  }

  public Optional<Script> script(String path) {
    return Optional.ofNullable(byPath.get(path));
  }

  /** The files that have an identifier of this name, or a string that holds just it. */
  public List<Script> scriptsMentioning(String name) {
    List<Script> found = new ArrayList<>();
    for (String path : mentioned.candidates(name)) {
      Script script = byPath.get(path);
      if (script != null && !script.mentions(name).isEmpty()) {
        found.add(script);
      }
    }

    return found;
  }

  /** Every class of the workspace, in the order of the source. */
  public List<ClassDeclaration> classes() {
    return memo.get(
        ClassDeclaration.class,
        () -> scripts.values().stream().flatMap(script -> script.classes().stream()).toList());
  }

  /** Any file, as it is in this snapshot. */
  public Optional<SourceFile> file(String path) {
    Optional<SourceFile> changed = changes.get(path);
    return changed != null ? changed : workspace.read(path);
  }

  public boolean exists(String path) {
    return changes.containsKey(path) ? changes.get(path).isPresent() : workspace.exists(path);
  }

  /** The files that this run has touched so far; a deleted one maps to nothing. */
  public SortedMap<String, Optional<SourceFile>> changes() {
    return Collections.unmodifiableSortedMap(changes);
  }

  /**
   * The source file that an import in a file leads to; empty for a package, or if it leads nowhere.
   */
  public Optional<Script> imported(String fromPath, String module) {
    Optional<String> target = modules.resolve(fromPath, module).source();
    return target.isEmpty() ? Optional.empty() : script(target.get());
  }

  ImportTarget targetOf(String fromPath, String module) {
    return modules.resolve(fromPath, module);
  }

  ImportTarget targetOf(TsConfig config, String fromPath, String module) {
    return modules.resolve(config, fromPath, module);
  }

  /** Frees what has been derived from a snapshot that a run has left behind. */
  @Internal
  public void release() {
    memo.clear();
  }

  /**
   * Reads and prepares files on all threads, so that they are at hand when the model, on its one
   * thread, asks for them.
   */
  @Internal
  public void preload(List<String> paths, Consumer<SourceFile> prepare) {
    parser
        .workers()
        .map(
            paths,
            path -> {
              file(path).ifPresent(prepare);
              return path;
            });
  }

  /**
   * The snapshot to ask about a file. What a library declares is the same in all, so one that is
   * never released answers for it.
   */
  public Snapshot answeringFor(Script script) {
    return !Libraries.holds(script)
        ? this
        : workspace
            .memo()
            .get(
                Snapshot.class,
                () ->
                    new Snapshot(
                        workspace,
                        parser,
                        new TreeMap<>(),
                        new TreeMap<>(),
                        new NameIndex(),
                        modules));
  }

  /** The one instance, for this snapshot, of a class that answers questions about it. */
  public <T> T shared(Class<T> type, Function<Snapshot, T> create) {
    return memo.get(type, () -> create.apply(this));
  }
}
