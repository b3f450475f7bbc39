package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputOptionsTest {
  private Sandbox box;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
    box.write("a.ts", Sandbox.directive("A"));
  }

  private String out(String file) {
    return box.root.resolve(file).toString();
  }

  @Test
  void aLongTableLeavesOutTheRecipesThatFoundNothing(@TempDir Path other) throws IOException {
    Sandbox small = new Sandbox(other).withDirectives("a");
    assertThat(small.run("plan", "--recipe", "modern").ok().out())
        .contains("host-metadata", "recipes found nothing.")
        .doesNotContain("to-promise");
    assertThat(small.run("plan", "--recipe", "modern", "--verbose").ok().out())
        .contains("to-promise");
  }

  @Test
  void eachFileBelongsToTheFormatBeforeIt() throws IOException {
    Sandbox.Ran ran =
        box.run(
            "plan",
            "--format",
            "html",
            "--out",
            out("r/a"),
            "--format",
            "text",
            "--format",
            "json",
            "--out",
            out("r/b"));
    assertThat(ran.out()).startsWith("Angular 21.2");
    assertThat(box.read("r/a")).startsWith("<!doctype html>");
    assertThat(box.read("r/b")).contains("\"schemaVersion\": 1");
  }

  @Test
  void equallyManyFormatsAndFilesPairUpInOrder() throws IOException {
    assertThat(
            box.run(
                    "plan",
                    "--format",
                    "markdown",
                    "--format",
                    "patch",
                    "--out",
                    out("a"),
                    "--out",
                    "-")
                .out())
        .contains("+++ b/a.ts");
    assertThat(box.read("a")).startsWith("## ngshift plan");
  }

  @Test
  void withoutAFormatTheExtensionChooses() throws IOException {
    assertThat(box.run("plan", "--out", out("r.sarif"), "--out", out("r.log")).out()).isEmpty();
    assertThat(box.read("r.sarif")).contains("\"version\": \"2.1.0\"");
    assertThat(box.read("r.log")).startsWith("Angular 21.2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      --format json --format text                     | only one report can go to standard output
      --format htlm                                   | did you mean 'html'?
      --format json --out @r --format text --out @./r | is given twice
      --format json --out @r --out @s                 | has no --format of its own
      --out @                                         | is a folder
      --out @a.ts/r                                   | cannot write
      """)
  void badOutputsStopApplyBeforeItWrites(String options, String message) throws IOException {
    Sandbox.Ran ran =
        box.run(
            "apply",
            Stream.of(options.split(" "))
                .map(word -> word.replace("@", out("") + "/"))
                .toArray(String[]::new));
    assertThat(ran.status()).isEqualTo(ExitStatus.USAGE);
    assertThat(ran.err()).contains(message).hasLineCount(1);
    assertThat(box.read("a.ts")).isEqualTo(Sandbox.directive("A"));
  }
}
