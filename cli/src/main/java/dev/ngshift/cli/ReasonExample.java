package dev.ngshift.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A short program in which a recipe gives a reason. A test runs each one.
 *
 * @param files in the form of an {@link Example}
 */
record ReasonExample(String reason, String recipe, String angular, String files) {
  private static final String HEADING = "=== ";

  /** Each starts with a line such as {@code === items-repeat control-flow 21.2.0}. */
  static List<ReasonExample> all() {
    try (InputStream in =
        Objects.requireNonNull(ReasonExample.class.getResourceAsStream("reason-examples.txt"))) {
      return Stream.of(
              new String(in.readAllBytes(), StandardCharsets.UTF_8).split("(?m)^" + HEADING))
          .skip(1)
          .map(entry -> entry.split("[ \n]", 4))
          .map(parts -> new ReasonExample(parts[0], parts[1], parts[2], parts[3]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The part of a reason's page that shows it; empty for a reason that has none. */
  static String sectionFor(String reason) {
    return all().stream()
        .filter(example -> example.reason().equals(reason))
        .map(
            example ->
                "## Example\n\n%s gives it here, on Angular %s:\n\n```\n%s```\n\n"
                    .formatted(example.recipe(), example.angular(), example.files()))
        .findFirst()
        .orElse("");
  }
}
