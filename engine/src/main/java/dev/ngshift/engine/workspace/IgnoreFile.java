package dev.ngshift.engine.workspace;

import dev.ngshift.engine.source.Encoding;
import dev.ngshift.engine.source.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one {@code .gitignore}. JGit matches them, but only against names that hold a rule's
 * fixed letters, as most do not.
 */
final class IgnoreFile {
  private static final class Rule {
    final String pattern;
    final String letters;
    @Nullable FastIgnoreRule matcher;

    Rule(String pattern) {
      this.pattern = pattern;
      String last = FilePaths.name(pattern.replaceAll("^!|/?\\s*$", ""));
      this.letters =
          last.contains("[") || pattern.contains("\\")
              ? ""
              : Stream.of(last.split("[*?]"))
                  .max(Comparator.comparingInt(String::length))
                  .orElse("");
    }

    synchronized FastIgnoreRule matcher() {
      if (matcher == null) {
        matcher = new FastIgnoreRule(pattern);
      }
      return matcher;
    }
  }

  private final List<Rule> lastFirst = new ArrayList<>();

  IgnoreFile(Path folder) {
    Path file = folder.resolve(".gitignore");
    try {
      String text =
          file.toFile().isFile()
              ? Encoding.decode(Files.readAllBytes(file)).map(Encoding.Decoded::text).orElse("")
              : "";
      text.lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .forEach(line -> lastFirst.add(0, new Rule(line)));
    } catch (IOException e) {
      throw new UsageException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  boolean isEmpty() {
    return lastFirst.isEmpty();
  }

  /** Whether a path, relative to this file's folder, is ignored; empty if no rule speaks of it. */
  Optional<Boolean> ignores(String path, boolean isFolder) {
    String name = FilePaths.name(path);
    for (Rule rule : lastFirst) {
      if (name.contains(rule.letters) && rule.matcher().isMatch(path, isFolder, true)) {
        return Optional.of(rule.matcher().getResult());
      }
    }
    return Optional.empty();
  }
}
