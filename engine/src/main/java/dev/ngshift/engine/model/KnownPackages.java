package dev.ngshift.engine.model;

import dev.ngshift.engine.workspace.AngularVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Outlines of Angular's own packages, so that a run works without {@code node_modules}. */
final class KnownPackages {
  private static final Pattern RANGE = Pattern.compile("\\[([\\d.]*)-([\\d.]*)] ");

  private KnownPackages() {}

  /**
   * A declaration file with the package's directives, pipes and modules, in the form that Angular's
   * compiler emits.
   */
  static Optional<String> outline(String module, AngularVersion version) {
    List<String> lines =
        table().stream()
            .dropWhile(line -> !line.equals("== " + module))
            .skip(1)
            .takeWhile(line -> !line.startsWith("== "))
            .toList();
    Set<String> absent = new HashSet<>();
    List<String> present = new ArrayList<>();
    for (String line : lines) {
      Matcher range = RANGE.matcher(line);
      if (!range.lookingAt()) {
        present.add(line);
      } else if (reaches(version, range.group(1), true)
          && !reaches(version, range.group(2), false)) {
        present.add(line.substring(range.end()));
      } else if (cells(line).length > 1) {
        absent.add(cells(line)[1]);
      }
    }
    present.stream()
        .map(KnownPackages::cells)
        .filter(it -> it.length > 1)
        .forEach(it -> absent.remove(it[1]));
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            present.stream()
                .map(line -> declaration(line, version, absent))
                .collect(Collectors.joining("\n", "", "\n")));
  }

  private static boolean reaches(AngularVersion version, String bound, boolean ifOpen) {
    return AngularVersion.parse(bound).map(version::atLeast).orElse(ifOpen);
  }

  private static String[] cells(String line) {
    return line.split("\\s*\\|\\s*", -1);
  }

  private static String declaration(String line, AngularVersion version, Set<String> absent) {
    if (line.startsWith("types ")) {
      return words(line)
          .skip(1)
          .map("export interface %s {}"::formatted)
          .collect(Collectors.joining("\n"));
    }
    String[] cells = cells(line);
    return cells.length == 1
        ? line
        : "export declare class %s { %s }".formatted(cells[1], definition(cells, version, absent));
  }

  private static String definition(String[] cells, AngularVersion version, Set<String> absent) {
    if (cells[0].equals("module")) {
      return "static ɵmod: ɵɵNgModuleDeclaration<%s, %s, never, %s>;"
          .formatted(
              cells[1], classes(cells[2], absent), classes(cells[3] + " " + cells[2], absent));
    }
    boolean standalone = AngularVersion.parse(cells[2]).filter(version::atLeast).isPresent();
    if (cells[0].equals("pipe")) {
      return "static ɵpipe: ɵɵPipeDeclaration<%s, \"%s\", %s>;"
          .formatted(cells[1], cells[3], standalone);
    }
    return "static ɵdir: ɵɵDirectiveDeclaration<%s, \"%s\", %s, %s, %s, never, never, %s>;"
        .formatted(
            cells[1],
            cells[3],
            cells[4].isEmpty() ? "never" : "[\"" + cells[4] + "\"]",
            bindings(cells[5]),
            bindings(cells[6]),
            standalone);
  }

  private static String classes(String names, Set<String> absent) {
    return words(names)
        .filter(name -> !absent.contains(name))
        .map(name -> "typeof " + name)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  private static String bindings(String names) {
    return words(names)
        .map(name -> "\"" + name + "\": \"" + name + "\"")
        .collect(Collectors.joining("; ", "{", "}"));
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split(" ")).filter(word -> !word.isEmpty());
  }

  private static List<String> table() {
    try (InputStream in =
        Objects.requireNonNull(KnownPackages.class.getResourceAsStream("known-packages.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
