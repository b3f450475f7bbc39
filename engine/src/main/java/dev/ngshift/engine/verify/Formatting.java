package dev.ngshift.engine.verify;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.run.ReparseCheck;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a user's formatter on changed files, in the scratch copy, and reads back just those. */
final class Formatting {
  /** Keeps a command line below the limit of every system. */
  private static final int MOST_CHARACTERS = File.separatorChar == '\\' ? 6_000 : 30_000;

  private final String command;
  private final Snapshot before;
  private final Scratch scratch;
  private final Map<List<String>, SourceFile> done = new HashMap<>();

  Formatting(String command, Snapshot before, Scratch scratch) {
    this.command = command;
    this.before = before;
    this.scratch = scratch;
  }

  /** Formatters take every file for UTF-8, and would destroy the characters of any other. */
  static boolean suits(SourceFile file) {
    return file.encoding() == Encoding.UTF_8 || file.encoding() == Encoding.UTF_8_BOM;
  }

  List<FileChange> format(List<FileChange> changes) {
    List<SourceFile> due =
        changes.stream()
            .flatMap(change -> change.after().stream())
            .filter(file -> suits(file) && !done.containsKey(key(file)))
            .toList();
    if (!due.isEmpty()) {
      Subprocess programs = scratch.show(changes);
      run(programs, due);
      List<SourceFile> formatted =
          due.stream().map(file -> readBack(programs.folder(), file)).toList();
      requireSyntax(due, formatted);
      IntStream.range(0, due.size()).forEach(i -> done.put(key(due.get(i)), formatted.get(i)));
    }
    return changes.stream()
        .map(
            change ->
                new FileChange(
                    change.path(),
                    change.before(),
                    change.after().map(file -> done.getOrDefault(key(file), file)),
                    List.of()))
        .filter(
            change ->
                !change.before().map(SourceFile::text).equals(change.after().map(SourceFile::text)))
        .toList();
  }

  private static List<String> key(SourceFile file) {
    return List.of(file.path(), file.text());
  }

  private void run(Subprocess programs, List<SourceFile> files) {
    for (int next = 0; next < files.size(); ) {
      List<String> paths = new ArrayList<>();
      for (int length = 0; next < files.size() && length < MOST_CHARACTERS; next++) {
        String path = files.get(next).path();
        paths.add(path.startsWith("-") ? "./" + path : path);
        length += path.length() + 3;
      }
      Subprocess.Ended ended = programs.shell(command, paths);
      if (ended.status() != 0) {
        throw new VerificationException(
            "--format-with: '"
                + command
                + "' ended with status "
                + ended.status()
                + ": "
                + scratch.withoutPlace(ended.complaint()));
      }
    }
  }

  private SourceFile readBack(Path root, SourceFile file) {
    try {
      Encoding.Decoded decoded =
          Encoding.decode(Files.readAllBytes(root.resolve(file.path())))
              .filter(it -> !it.text().isBlank() || file.text().isBlank())
              .orElseThrow(() -> spoiled(file.path(), "it is empty, or no longer text"));
      return new SourceFile(file.path(), decoded.text(), decoded.encoding(), file.access());
    } catch (IOException e) {
      throw new VerificationException(
          "--format-with: " + file.path() + " cannot be read after '" + command + "'", e);
    }
  }

  private void requireSyntax(List<SourceFile> given, List<SourceFile> formatted) {
    Snapshot after =
        before.with(formatted.stream().collect(Collectors.toMap(SourceFile::path, Optional::of)));
    for (int i = 0; i < given.size(); i++) {
      SourceFile file = formatted.get(i);
      FileChange change =
          new FileChange(file.path(), Optional.of(given.get(i)), Optional.of(file), List.of());
      Optional<String> fault = ReparseCheck.syntaxError(after, change, file);
      if (fault.isEmpty() && isCutShort(given.get(i), file)) {
        fault = Optional.of("much of its text is gone");
      }
      if (fault.isPresent()) {
        throw spoiled(file.path(), fault.get());
      }
    }
  }

  /** HTML that is cut off anywhere outside a tag still parses. Layout drops no letters. */
  private static boolean isCutShort(SourceFile given, SourceFile formatted) {
    return !Workspace.isScript(given.path()) && letters(formatted) < letters(given) * 3 / 4;
  }

  private static long letters(SourceFile file) {
    return file.text().chars().filter(Character::isLetter).count();
  }

  private VerificationException spoiled(String path, String how) {
    return new VerificationException(
        "--format-with: '" + command + "' spoiled " + path + ": " + how);
  }
}
