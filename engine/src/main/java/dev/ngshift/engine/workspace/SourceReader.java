package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;

/** Reads each file once, and decides whether it may be edited. Safe for several threads. */
final class SourceReader {
  private static final Pattern GENERATED =
      Pattern.compile(
          "(?im)^\\s*(?://|/?\\*|<!--).*(?:@generated|\\bdo not (?:edit|modify) (?:this file|manually|by hand|the class manually)|(?-i:DO NOT EDIT)|\\b(?:file|code|class) (?:is|was|has been) (?:auto-? ?|automatically )generated)");
  private static final int HEADER_LENGTH = 800;

  private final Path root;
  private final Scope scope;
  private final IgnoreRules ignore;
  private final TestFiles tests;
  private final Map<String, Optional<SourceFile>> files = new ConcurrentHashMap<>();
  private final Map<String, Problem> problems = new ConcurrentSkipListMap<>();
  private final Map<String, Boolean> linkedFolders = new ConcurrentHashMap<>();

  SourceReader(Path root, Scope scope, IgnoreRules ignore, TestFiles tests) {
    this.tests = tests;
    this.root = root;
    this.scope = scope;
    this.ignore = ignore;
  }

  Optional<SourceFile> read(String path) {
    return files.computeIfAbsent(path, this::load);
  }

  Collection<Problem> problems() {
    return problems.values();
  }

  private Optional<SourceFile> load(String path) {
    try {
      Path file = root.resolve(path);
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        return Optional.empty();
      }
      if (attributes.size() > Limits.FILE_BYTES) {
        return refuse(
            path, "the file is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB");
      }
      Optional<Encoding.Decoded> decoded = Encoding.decode(Files.readAllBytes(file));
      if (decoded.isEmpty()) {
        return refuse(path, "the file is binary, or text in an unknown encoding");
      }
      String text = decoded.get().text();
      Access access = access(path);
      if (access == Access.EDITABLE && isMarkedGenerated(text)) {
        access = Access.GENERATED;
      }
      return Optional.of(
          new SourceFile(path, text, decoded.get().encoding(), access)
              .asTest(tests.isTest(path, text)));
    } catch (NoSuchFileException | InvalidPathException e) {
      return Optional.empty();
    } catch (IOException e) {
      return refuse(
          path,
          "the file cannot be read ("
              + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage())
              + ")");
    }
  }

  private static boolean isMarkedGenerated(String text) {
    String header = text.substring(0, Math.min(text.length(), HEADER_LENGTH));
    String lower = header.toLowerCase(Locale.ROOT);
    return (lower.contains("generated") || lower.contains("do not "))
        && GENERATED.matcher(header).find();
  }

  private Optional<SourceFile> refuse(String path, String message) {
    problems.put(path, new Problem(path, message));
    return Optional.empty();
  }

  /** What the path alone says about a file, which need not exist yet. */
  Access access(String path) {
    if (path.startsWith("../")
        || ("/" + path).contains("/node_modules/")
        || isLinkedFolder(FilePaths.folder(path))
        || Files.isSymbolicLink(root.resolve(path))) {
      return Access.EXTERNAL;
    }
    if (Workspace.isDeclarations(path) || ignore.ignoresFile(path)) {
      return Access.GENERATED;
    }
    if (Workspace.isCode(path) && !Workspace.isScript(path)) {
      return Access.OTHER_LANGUAGE;
    }
    return scope.contains(path) ? Access.EDITABLE : Access.OUT_OF_SCOPE;
  }

  private boolean isLinkedFolder(String folder) {
    if (folder.isEmpty()) {
      return false;
    }
    Boolean known = linkedFolders.get(folder);
    if (known == null) {
      known =
          isLinkedFolder(FilePaths.folder(folder)) || Files.isSymbolicLink(root.resolve(folder));
      linkedFolders.put(folder, known);
    }
    return known;
  }
}
