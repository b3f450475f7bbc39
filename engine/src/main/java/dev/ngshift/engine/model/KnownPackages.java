package dev.ngshift.engine.model;

import dev.ngshift.engine.workspace.AngularVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Outlines of Angular's own packages, so that a run works without {@code node_modules}. */
final class KnownPackages {
  private KnownPackages() {}

  /**
   * A declaration file with the package's directives, pipes and modules, in the form that Angular's
   * compiler emits.
   */
  static Optional<String> outline(String module, AngularVersion version) {
    StringBuilder text = new StringBuilder();
    boolean inside = false;
    for (String line : table()) {
      String[] cells = line.split("\\s*\\|\\s*", -1);
      if (line.startsWith("== ")) {
        inside = line.substring(3).equals(module);
      } else if (inside && (line.startsWith("import ") || line.startsWith("export "))) {
        text.append(line).append('\n');
      } else if (inside && cells.length > 1) {
        text.append("export declare class ")
            .append(cells[1])
            .append(" { ")
            .append(definition(cells, version))
            .append(" }\n");
      }
    }
    return text.isEmpty() ? Optional.empty() : Optional.of(text.toString());
  }

  private static String definition(String[] cells, AngularVersion version) {
    if (cells[0].equals("module")) {
      return "static ɵmod: ɵɵNgModuleDeclaration<%s, %s, never, %s>;"
          .formatted(cells[1], classes(cells[2]), classes(cells[3] + " " + cells[2]));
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

  private static String classes(String names) {
    return words(names).map(name -> "typeof " + name).collect(Collectors.joining(", ", "[", "]"));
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
