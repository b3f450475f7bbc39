package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.testing.RecipeTester;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReasonExampleTest {
  private static final RecipeCatalog CATALOG = RecipeCatalog.builtIn();

  static List<ReasonExample> examples() {
    return ReasonExample.all();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleGivesItsReason(ReasonExample example) {
    assertThat(
            RecipeTester.of(CATALOG.steps(List.of(example.recipe())))
                .angular(example.angular())
                .losing("")
                .run(example.files())
                .findings())
        .as(example.reason())
        .anyMatch(finding -> finding.reason().code().equals(example.reason()));
  }

  @Test
  void explainShowsTheExampleAndThenTheRemedy() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream print = new PrintStream(out, true, StandardCharsets.UTF_8);
    Main.run(
        new Console(InputStream.nullInputStream(), print, print, false, Map.of()),
        "explain",
        "items-repeat");
    assertThat(out.toString(StandardCharsets.UTF_8))
        .containsSubsequence(
            "equal items", "## Example", "*ngFor", "## What to do", "Track by $index");
  }
}
