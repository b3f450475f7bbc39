package dev.ngshift.engine.model;

import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that a configuration of module federation exposes to other applications. */
final class FederatedFiles {
  private static final Pattern CONFIG =
      Pattern.compile(".*(webpack|federation|rspack|vite|mf)[^/]*\\.[cm]?[jt]s(on)?");
  private static final Pattern PATH = Pattern.compile("['\"`]([\\w@./-]+)['\"`](?!\\s*:)");

  private FederatedFiles() {}

  /**
   * A configuration is a program, so any path in one that exposes something is taken to be meant.
   */
  static List<String> of(Workspace workspace) {
    return workspace
        .memo()
        .get(
            FederatedFiles.class,
            () ->
                workspace.paths().stream()
                    .filter(path -> CONFIG.matcher(FilePaths.name(path)).matches())
                    .flatMap(path -> workspace.read(path).stream())
                    .filter(config -> config.text().contains("exposes"))
                    .flatMap(config -> namedIn(workspace, config))
                    .distinct()
                    .toList());
  }

  /** A path may start at the configuration's folder, or at any above it. */
  private static Stream<String> namedIn(Workspace workspace, SourceFile config) {
    List<String> folders = new ArrayList<>(List.of(FilePaths.folder(config.path())));
    while (!folders.get(folders.size() - 1).isEmpty()) {
      folders.add(FilePaths.folder(folders.get(folders.size() - 1)));
    }
    return PATH.matcher(config.text())
        .results()
        .map(match -> match.group(1))
        .flatMap(
            name ->
                folders.stream()
                    .flatMap(
                        folder ->
                            Stream.of("", ".ts", "/index.ts")
                                .map(ending -> FilePaths.join(folder, name + ending)))
                    .filter(path -> path.endsWith(".ts") && workspace.exists(path))
                    .limit(1));
  }
}
