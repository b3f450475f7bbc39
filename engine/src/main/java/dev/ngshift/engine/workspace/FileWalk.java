package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.Problem;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Lists the workspace's files. It follows no link, so that loops end and nothing is seen twice. */
final class FileWalk {
  private final Path root;
  private final IgnoreRules ignore;
  private final List<String> files = new ArrayList<>();
  private final List<String> ignoredFolders = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  FileWalk(Path root, IgnoreRules ignore) {
    this.root = root;
    this.ignore = ignore;
    walk("", ignore::ignoresFolder, files, ignoredFolders);
  }

  /** Every file outside ignored folders, in the order of their names. */
  List<String> files() {
    return files;
  }

  List<Problem> problems() {
    return problems;
  }

  /**
   * The files of code: the TypeScript that is not ignored, and whatever else a program includes.
   */
  List<String> scripts(List<TsConfig> programs) {
    List<String> candidates = new ArrayList<>(files);
    Predicate<String> unreached =
        folder -> programs.stream().noneMatch(program -> program.reaches(folder));
    for (String folder : ignoredFolders) {
      // A program that names no folder includes build output only by accident.
      if (programs.stream()
          .anyMatch(
              program ->
                  (program.include() != null || program.files() != null)
                      && program.reaches(folder))) {
        walk(folder, unreached, candidates, new ArrayList<>());
      }
    }
    return candidates.stream()
        .filter(Workspace::isCode)
        .filter(
            path ->
                (!Workspace.isJavaScript(path) && !ignore.ignoresFile(path))
                    || programs.stream().anyMatch(program -> program.includes(path)))
        .sorted()
        .toList();
  }

  /** Schematics and Nx generators keep their templates there: text with placeholders, not code. */
  private static boolean holdsGeneratorTemplates(Path folder, List<Path> siblings) {
    return folder.endsWith("files") && siblings.contains(folder.resolveSibling("schema.json"));
  }

  private void walk(
      String folder, Predicate<String> skip, List<String> found, List<String> skipped) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(root.resolve(folder))) {
      stream.forEach(entries::add);
    } catch (IOException e) {
      problems.add(new Problem(folder, "the folder cannot be read"));
    }
    Collections.sort(entries);
    if (!folder.isEmpty()
        && entries.stream()
            .anyMatch(entry -> entry.endsWith("angular.json") || entry.endsWith("nx.json"))) {
      return; // Another workspace, with its own Angular version.
    }
    for (Path entry : entries) {
      String name = entry.getFileName().toString();
      String path = folder.isEmpty() ? name : folder + "/" + name;
      if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        found.add(path);
      } else if (!name.equals("node_modules")
          && (!name.startsWith(".") || name.equals(".storybook"))
          && !holdsGeneratorTemplates(entry, entries)) {
        if (skip.test(path)) {
          skipped.add(path);
        } else {
          walk(path, skip, found, skipped);
        }
      }
    }
  }
}
