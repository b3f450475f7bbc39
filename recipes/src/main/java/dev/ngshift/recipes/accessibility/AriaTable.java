package dev.ngshift.recipes.accessibility;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.CommonJs;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The roles and attributes of WAI-ARIA, which the build takes from the npm package {@code
 * aria-query}.
 */
public final class AriaTable {
  private static final String RESOURCE = "aria.txt";
  private static final String PACKAGE = "META-INF/resources/_static/aria-query/5.3.2/lib/index";

  /**
   * A line for each role with its required states, and for each attribute with its type and values.
   * A state with a default is not required.
   */
  private static final String EXTRACT =
      """
      ({ roles, aria }) => [
        ...roles.entries().filter(([, role]) => !role.abstract).map(([name, { requiredProps }]) =>
          [name, ...Object.keys(requiredProps).filter((state) => requiredProps[state] === null || state === 'aria-expanded')]),
        ...aria.entries().map(([name, { type, values = [] }]) => [name, type, ...values]),
      ].map((words) => words.join(' ')).join('\\n')""";

  private final Map<String, List<String>> roles = new TreeMap<>();
  private final Map<String, List<String>> attributes = new TreeMap<>();

  private AriaTable() {
    try (InputStream in = Objects.requireNonNull(AriaTable.class.getResourceAsStream(RESOURCE))) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> List.of(line.split(" ")))
          .forEach(
              words ->
                  (words.get(0).startsWith("aria-") ? attributes : roles)
                      .put(words.get(0), words.subList(1, words.size())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static AriaTable of(Snapshot snapshot) {
    return snapshot.workspace().memo().get(AriaTable.class, AriaTable::new);
  }

  /** The build step: writes the table into the folder of classes given as the only argument. */
  public static void main(String[] arguments) throws IOException {
    Path folder =
        Files.createDirectories(
            Path.of(arguments[0], AriaTable.class.getPackageName().split("\\.")));
    Files.writeString(folder.resolve(RESOURCE), CommonJs.extract(PACKAGE, EXTRACT));
  }

  Set<String> roles() {
    return roles.keySet();
  }

  Set<String> attributes() {
    return attributes.keySet();
  }

  List<String> requiredStates(String role) {
    return roles.getOrDefault(role, List.of());
  }

  /**
   * What a known attribute takes, in words, if a value is not among it. An empty value counts as
   * none.
   */
  Optional<String> expectedInsteadOf(String attribute, String written) {
    List<String> entry = Objects.requireNonNull(attributes.get(attribute));
    String value = written.strip().toLowerCase(Locale.ROOT);
    List<String> tokens =
        switch (entry.get(0)) {
          case "boolean" -> List.of("true", "false", "undefined");
          case "tristate" -> List.of("true", "false", "mixed", "undefined");
          default -> entry.subList(1, entry.size());
        };
    boolean fits =
        value.isEmpty()
            || switch (entry.get(0)) {
              case "integer" -> value.matches("-?\\d+");
              case "number" -> value.matches("-?\\d*\\.?\\d+");
              case "tokenlist" -> tokens.containsAll(List.of(value.split("\\s+")));
              default -> tokens.isEmpty() || tokens.contains(value);
            };
    return fits
        ? Optional.empty()
        : Optional.of(tokens.isEmpty() ? "a number" : String.join(", ", tokens));
  }
}
