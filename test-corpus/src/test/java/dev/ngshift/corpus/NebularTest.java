package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real library compiles after each migration, and most of its legacy code is gone. */
class NebularTest {
  private static Copy original;
  private static Copy migrated;

  @BeforeAll
  static void applyCore(@TempDir Path directory) throws IOException {
    original = Copy.of(Sample.NEBULAR, directory.resolve("original"));
    migrated = Copy.of(Sample.NEBULAR, directory.resolve("migrated"));
    migrated.migrate();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--recipe core --include-review", "--recipe all", "--recipe all --include-review"})
  void compilesAfter(String options, @TempDir Path directory) throws IOException {
    Copy.of(Sample.NEBULAR, directory).migrate(options.split(" "));
  }

  @Test
  void everyBehaviorSubjectHasAFinding() throws IOException {
    JsonNode report =
        new ObjectMapper()
            .readTree(
                original.ngshift("plan", "--recipe", "subject-to-signal", "--format", "json"));
    List<String> unreported = new ArrayList<>(original.occurrences(Legacy.BEHAVIOR_SUBJECT));
    assertThat(unreported).isNotEmpty();
    report
        .path("findings")
        .forEach(
            finding -> unreported.remove(finding.path("file").asText() + ": new BehaviorSubject"));
    assertThat(unreported).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "STRUCTURAL_DIRECTIVE, 90",
    "HOST_DECORATOR, 90",
    "INJECTING_CONSTRUCTOR, 70",
    "DECLARATIONS, 80",
    "TAKE_UNTIL_DESTROY, 50"
  })
  void safeFixesRemoveAtLeast(Legacy pattern, int percent) throws IOException {
    int before = original.occurrences(pattern).size();
    List<String> left = migrated.occurrences(pattern);
    assertThat(before).isPositive();
    assertThat(100.0 * (before - left.size()) / before)
        .as("percent of %d removed, leaving %s", before, left)
        .isGreaterThanOrEqualTo(percent);
  }
}
