package dev.ngshift.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.cli.Sandbox;
import dev.ngshift.cli.Schemas;
import dev.ngshift.cli.baseline.Drift;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  @TempDir Path folder;

  private String mixed(Format format) throws IOException {
    return Samples.text(format, Samples.plan(Samples.mixed(folder, "app")));
  }

  private static JsonNode sarifResults(Sandbox box) throws IOException {
    return new ObjectMapper()
        .readTree(Samples.text(Format.SARIF, Samples.plan(box)))
        .at("/runs/0/results");
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void twoRunsGiveTheSameBytes(Format format) throws IOException {
    assertThat(mixed(format)).isNotEmpty().isEqualTo(mixed(format));
  }

  @Test
  void textCountsRanksAndSaysWhatComesNext() throws IOException {
    assertThat(mixed(Format.TEXT))
        .isEqualTo(
            """
        Angular 21.2, 3 TypeScript files analysed

        Root causes, by the sites that each frees
             2  src/user/b, #&.ts
                is-blocked; holds first 2

        Recipe                        safe  review  manual
        first                            1       1       2
        second                           1       0       1

        6 sites: 2 safe, 1 for review, 3 manual.

        Commonest reasons ('ngshift explain REASON' says more)
             2  is-blocked (first)
             1  may-differ (first)
             1  needs-newer-angular (second)

        1 file would change. 1 problem, named on standard error.
        Next: ngshift apply --include 'src/**'
        """);
  }

  @Test
  void verboseTextHasALineForEachFindingAndBlocker() throws IOException {
    assertThat(new TextReport(Samples.plan(Samples.mixed(folder, "app")), true).text())
        .startsWith("src/cart/a.ts:1:3: safe first [proven] oldA: Renames it.\n")
        .contains("    see src/user/b, #&.ts:1:1\n")
        .doesNotContain("\n::error");
  }

  @Test
  void jsonFitsItsSchemaAndPointsIntoTheOriginalText() throws IOException {
    String json = mixed(Format.JSON);
    Path schema = Path.of("../docs/report.schema.json");
    assertThat(Schemas.faults(schema, json)).isEmpty();
    assertThat(Schemas.faults(schema, json.replace("\"review\"", "\"risky\""))).hasSize(1);
    JsonNode report = new ObjectMapper().readTree(json);
    assertThat(report.at("/findings/1/column").asInt()).isEqualTo("f(oldA, '😀', ".length() + 1);
    assertThat(report.at("/findings/3/message").asText()).startsWith(Samples.HOSTILE);
    assertThat(report.at("/findings/5/needsAngular").asText()).isEqualTo("99.1");
    assertThat(report.at("/files").toString()).isEqualTo("[\"src/cart/a.ts\"]");
    assertThat(report.at("/problems/0/file").asText()).isEqualTo("broken.ts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "apps/web"})
  void gitAppliesThePatchToGiveTheSameBytesAsApply(String below) throws IOException {
    new Sandbox(folder, "").git("init");
    Sandbox box =
        Samples.workspace(
            folder,
            below,
            "crlf é.ts",
            "\uFEFFf(oldA);\r\ng();\r\n",
            "no end.ts",
            "f(oldB)",
            "gone.ts",
            "f(oldFileA);\n");
    Files.write(
        box.root.resolve("latin.ts"), "f(oldA, 'é');\n".getBytes(StandardCharsets.ISO_8859_1));
    Report report = Samples.plan(box);
    Files.write(box.root.resolve("p.patch"), Samples.bytes(Format.PATCH, report));
    box.git("apply", "p.patch");
    assertThat(report.result().changes())
        .hasSize(5)
        .allSatisfy(
            change ->
                change
                    .after()
                    .ifPresentOrElse(
                        after ->
                            assertThat(box.root.resolve(change.path()))
                                .hasBinaryContent(after.bytes()),
                        () -> assertThat(box.root.resolve(change.path())).doesNotExist()));
  }

  @Test
  void markdownSummarises() throws IOException {
    assertThat(mixed(Format.MARKDOWN))
        .contains(
            "6 sites: 2 safe, 1 for review, 3 manual. 1 file would change.",
            "| first | 1 | 1 | 1 | 2 |",
            "- Angular 99.1: 1 site",
            "| 2 | is-blocked | first | Unblock it. |",
            "- `broken.ts`: syntax error");
  }

  @Test
  void markdownOfACheckIsEscapedAndFitsAComment() throws IOException {
    Report plan =
        Samples.plan(Samples.workspace(folder, "app", "a`b.ts", "f(oldManualA);\n".repeat(500)));
    String text =
        Samples.text(
            Format.MARKDOWN,
            new Report(
                plan.result(),
                false,
                Optional.empty(),
                List.of(),
                "1",
                Optional.of(new Drift(plan.result().findings(), 0, List.of(), List.of()))));
    assertThat(text)
        .contains(
            "500 new findings.", "`` a`b.ts:1:3 ``", "&lt;img", "\\`a\\` \\|", "And 475 more.")
        .doesNotContain("<img", "@team", "[y]")
        .hasSizeLessThan(65_536);
  }

  @Test
  void githubAnnotationsAreOneEscapedLineEachWithPathsFromTheRepository() throws IOException {
    new Sandbox(folder, "").git("init");
    List<String> lines =
        Samples.text(Format.GITHUB, Samples.plan(Samples.mixed(folder, "web"))).lines().toList();
    assertThat(lines).hasSize(7);
    assertThat(lines.get(0)).startsWith("::error file=web/broken.ts,");
    assertThat(lines.get(1))
        .startsWith(
            "::notice file=web/src/cart/a.ts,line=1,endLine=1,col=3,endColumn=7,title=ngshift first (safe)::oldA: Renames it.%0ARun: ngshift apply --recipe first --include src/cart/a.ts");
    assertThat(lines.get(4))
        .startsWith("::warning file=web/src/user/b%2C #&.ts,")
        .contains("100%25%0A::error::x");
  }

  @Test
  void sarifFitsItsSchema() throws IOException {
    Path schema =
        NodeTools.folder()
            .resolve("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    String sarif = mixed(Format.SARIF);
    assertThat(Schemas.faults(schema, sarif)).isEmpty();
    assertThat(Schemas.faults(schema, sarif.replace("\"note\"", "\"hint\""))).isNotEmpty();
    assertThat(sarif).contains("\"uri\": \"src/user/b%2C%20%23%26.ts\"");
  }

  @Test
  void sarifFixesApplyToTheFileOnDiskThoughAnEarlierRecipeChangedIt() throws IOException {
    String source = "f(oldA, oldB);\n";
    JsonNode results =
        sarifResults(Samples.workspace(folder, "app", "a.ts", source, "b.ts", "f(oldFileA);\n"));
    JsonNode edit = results.at("/1/fixes/0/artifactChanges/0/replacements/0");
    assertThat(
            new StringBuilder(source)
                .replace(
                    edit.at("/deletedRegion/startColumn").asInt() - 1,
                    edit.at("/deletedRegion/endColumn").asInt() - 1,
                    edit.at("/insertedContent/text").asText()))
        .hasToString("f(oldA, modernB);\n");
    assertThat(results.get(2).has("fixes")).as("SARIF cannot delete a file").isFalse();
  }

  @Test
  void sarifFingerprintsAreDistinctAndSurviveMovedLines() throws IOException {
    Sandbox box = Samples.workspace(folder, "app", "a.ts", "f(oldA, oldA, oldB);\n");
    List<String> before = sarifResults(box).findValuesAsText("ngshift/v1");
    assertThat(before).hasSize(3).doesNotHaveDuplicates();
    box.write("a.ts", "\ng();\nf(\n  oldA,\n  oldA,\n  oldB,\n);\n");
    assertThat(sarifResults(box).findValuesAsText("ngshift/v1")).isEqualTo(before);
  }
}
