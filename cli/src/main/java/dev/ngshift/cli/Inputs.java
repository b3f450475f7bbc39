package dev.ngshift.cli;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.PathList;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.engine.write.WriteException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files on which a run's verdicts rest: no report may replace one, and no edit go unnoticed.
 */
final class Inputs {
  private static final Pattern SETTINGS =
      Pattern.compile(
          "(tsconfig.*|angular|workspace|project|nx|package|ng-package)\\.json|ngshift\\.yml");
  private static final Pattern STYLES = Pattern.compile(".*\\.(css|scss|sass|less)");

  private final Workspace workspace;
  private final Map<String, Object> stamps;

  /** Notes the state of the files, before any is read. */
  Inputs(Workspace workspace) {
    this.workspace = workspace;
    this.stamps = stamps(workspace);
  }

  private static boolean isSettings(String path) {
    return SETTINGS.matcher(FilePaths.name(path)).matches();
  }

  private static boolean isCodeOrSettings(String path) {
    return Workspace.isScript(path) || STYLES.matcher(path).matches() || isSettings(path);
  }

  private static Map<String, Object> stamps(Workspace workspace) {
    Map<String, Object> stamps = new HashMap<>();
    Stream.concat(workspace.scriptPaths().stream(), workspace.paths().stream())
        .filter(path -> isCodeOrSettings(path) || path.endsWith(".html") || path.endsWith(".svg"))
        .forEach(path -> stamps.computeIfAbsent(path, key -> stamp(workspace.root().resolve(key))));
    return stamps;
  }

  private static Object stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return List.of(attributes.size(), attributes.lastModifiedTime());
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Fails if a file has been changed, added or deleted since the run began. */
  void requireUnchanged() {
    Workspace now = Workspace.open(workspace.root(), List.of(), List.of(), workspace.version());
    Map<String, Object> current = stamps(now);
    Set<String> paths = new TreeSet<>(stamps.keySet());
    paths.addAll(current.keySet());
    paths.removeIf(
        path -> Objects.equals(stamps.get(path), current.get(path)) || isOnlyTouched(path, now));
    if (!paths.isEmpty()) {
      throw new WriteException(
          PathList.abridged(List.copyOf(paths)) + " changed during the run; nothing was written",
          null);
    }
  }

  /** Settings are not kept as they were read, so there is nothing to compare them with. */
  private boolean isOnlyTouched(String path, Workspace now) {
    return stamps.containsKey(path)
        && now.exists(path)
        && !isSettings(path)
        && workspace.read(path).map(SourceFile::text).equals(now.read(path).map(SourceFile::text));
  }

  /** Whether a file, under whatever name or link, is part of the source. */
  static boolean include(Snapshot snapshot, Path file) {
    Workspace workspace = snapshot.workspace();
    if (!Files.isRegularFile(file)) {
      return file.startsWith(workspace.root()) && Workspace.isScript(file.toString());
    }
    Templates templates = Templates.of(snapshot);
    return Stream.of(
            snapshot.scripts().stream().map(Script::path),
            templates.all().stream().map(template -> template.file().path()),
            templates.unread().stream().flatMap(it -> it.problem().stream()).map(Problem::file),
            workspace.paths().stream()
                .filter(path -> isCodeOrSettings(path) || path.endsWith("src/index.html")))
        .flatMap(paths -> paths)
        .anyMatch(path -> isSame(workspace.root().resolve(path), file));
  }

  static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }
}
