package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.cli.baseline.BaselineFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final String BASELINE = "ngshift-baseline.json";
  private Sandbox box;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
    for (String role : List.of("AUTHOR", "COMMITTER")) {
      box.environment.putAll(
          Map.of(
              "GIT_" + role + "_NAME", "test", "GIT_" + role + "_EMAIL", "test@example.invalid"));
    }
    box.write("src/a.ts", directive("A", "one", "two", "three"));
    box.write("lib/b.ts", directive("B", "four"));
  }

  /** A directive with one site for each member. */
  private static String directive(String name, String... members) {
    return "import { Directive, HostBinding } from '@angular/core';\n\n@Directive({ selector: '[app"
        + name
        + "]' })\nexport class "
        + name
        + " {\n"
        + Stream.of(members)
            .map(member -> "  @HostBinding('class." + member + "') " + member + " = true;\n")
            .collect(Collectors.joining())
        + "}\n";
  }

  @Test
  void anUnresolvedImportIsNamedAndFailsNoCheck() throws IOException {
    box.write("src/c.ts", "import { A } from '~/a';\nexport const a = new A();\n");
    check("--write-baseline");
    Sandbox.Ran ran = check("--format", "json");
    assertThat(ran.status()).isZero();
    assertThat(ran.err()).contains("src/c.ts: the import of '~/a' at line 1 does not resolve");
    assertThat(new ObjectMapper().readTree(ran.out()).path("unresolved").findValuesAsText("file"))
        .containsExactly("src/c.ts");
  }

  private void commit() {
    box.git("add", "-A");
    box.git("commit", "-m", "A change");
  }

  private Sandbox.Ran check(String... options) {
    return box.host("check", options);
  }

  private List<String> drift(String... options) throws IOException {
    Sandbox.Ran ran =
        check(
            Stream.concat(Stream.of("--format", "json"), Stream.of(options))
                .toArray(String[]::new));
    List<String> symbols = ran.json().get("findings").findValuesAsText("symbol");
    assertThat(ran.status()).isEqualTo(symbols.isEmpty() ? ExitStatus.DONE : ExitStatus.DRIFT);
    return symbols;
  }

  private List<String> recorded() {
    return BaselineFile.read(box.root.resolve(BASELINE)).entries().stream()
        .map(entry -> entry.file() + " " + entry.symbol().split("[ @]")[0])
        .toList();
  }

  @Test
  void withoutABaselineEveryFindingIsDrift() throws IOException {
    assertThat(drift()).hasSize(4);
    assertThat(check("--prune-baseline").status()).isEqualTo(ExitStatus.DRIFT);
    assertThat(box.root.resolve(BASELINE)).doesNotExist();
  }

  @Test
  void theBaselineIsVersionedJsonWithASortedEntryALine() throws IOException {
    assertThat(check("--write-baseline").status()).isZero();
    assertThat(recorded())
        .containsExactly("lib/b.ts B.four", "src/a.ts A.one", "src/a.ts A.three", "src/a.ts A.two");
    assertThat(
            box.read(BASELINE)
                .lines()
                .filter(
                    line ->
                        line.matches(
                            " +\\{ \"recipe\": \"host-metadata\", \"file\": \"\\S+\", \"symbol\": \".+\" },")))
        .hasSize(4);
    assertThat(new ObjectMapper().readTree(box.read(BASELINE)).get("schemaVersion").asInt())
        .isEqualTo(1);
    assertThat(check().out()).isEqualTo("No new findings; 4 known from the baseline.\n");
  }

  @Test
  void movedLinesAndReformattingAreNotDrift() throws IOException {
    check("--write-baseline");
    box.write(
        "src/a.ts",
        "// A header\n\n"
            + directive("A", "three", "one", "two").replace('\'', '"').replace(") ", ")\n    "));
    assertThat(drift("--fail-on-stale")).isEmpty();
  }

  @Test
  void fixingOneSiteWhileAddingAnotherIsDriftAndShowsOnlyThat() throws IOException {
    check("--write-baseline");
    box.write("src/a.ts", directive("A", "one", "two", "fresh"));
    assertThat(drift()).singleElement().asString().startsWith("A.fresh");
    assertThat(check("--format", "patch").out())
        .contains("'[class.fresh]'")
        .doesNotContain("'[class.one]'", "b.ts");
    assertThat(
            Schemas.faults(Path.of("../docs/report.schema.json"), check("--format", "json").out()))
        .isEmpty();
    for (String format : List.of("text", "json", "html", "markdown", "sarif", "github")) {
      assertThat(check("--format", format).out())
          .as(format)
          .contains("A.fresh", "--recipe host-metadata --include src/a.ts")
          .doesNotContain("B.four");
    }
  }

  @Test
  void theCommandOfAFindingFixesIt() throws IOException {
    check("--write-baseline");
    box.write("src/c.ts", directive("C", "five"));
    String command = check("--format", "json").json().at("/findings/0/command").asText();
    String start = "ngshift apply " + box.root + " ";
    assertThat(command).startsWith(start);
    box.run("apply", command.substring(start.length()).split(" ")).ok();
    assertThat(drift("--fail-on-stale")).isEmpty();
  }

  @Test
  void aRenamedFileKeepsItsEntriesButACopyGetsNone() throws IOException {
    check("--write-baseline");
    Files.move(box.root.resolve("src/a.ts"), box.root.resolve("lib/moved.ts"));
    assertThat(drift("--fail-on-stale", "--prune-baseline")).isEmpty();
    assertThat(recorded()).hasSize(4);
    box.write("lib/moved.ts", directive("A", "one", "two", "three", "fresh"));
    box.write("lib/copy.ts", directive("B", "four"));
    assertThat(drift()).hasSize(2);
    check("--write-baseline");
    assertThat(recorded()).hasSize(6).noneMatch(entry -> entry.startsWith("src/"));
  }

  @Test
  void staleEntriesFailOnlyOnRequestAndPruningOnlyRemoves() throws IOException {
    check("--write-baseline");
    box.write("src/a.ts", directive("A", "one"));
    assertThat(check("-v").out())
        .contains("src/a.ts: stale host-metadata A.two", "2 stale entries", "--prune-baseline");
    assertThat(check().status()).isZero();
    assertThat(check("--fail-on-stale").status()).isEqualTo(ExitStatus.DRIFT);
    box.write("src/a.ts", directive("A", "one", "fresh"));
    assertThat(drift("--prune-baseline")).hasSize(1);
    assertThat(recorded()).containsExactly("lib/b.ts B.four", "src/a.ts A.one");
  }

  @Test
  void entriesOfOtherFoldersAndRecipesAreLeftAlone() throws IOException {
    check("--write-baseline");
    box.write(BASELINE, box.read(BASELINE).replaceFirst("host-metadata", "other"));
    assertThat(check("--write-baseline", "--include", "nothing").status()).isZero();
    assertThat(drift("--fail-on-stale", "--prune-baseline", "--include", "src")).isEmpty();
    assertThat(recorded()).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource({
    "--prune-baseline, 0, 1",
    "--prune-baseline, 2, 3",
    "--write-baseline, 1, 2",
    "--write-baseline, 3, 2"
  })
  void branchesThatFixNeighbouringEntriesMerge(String update, int ours, int theirs)
      throws IOException {
    Files.delete(box.root.resolve("src/a.ts"));
    Files.delete(box.root.resolve("lib/b.ts"));
    for (int i = 0; i < 4; i++) {
      box.write("d" + i + ".ts", directive("D", "open"));
    }
    check("--write-baseline");
    box.git("init", "-b", "main");
    commit();
    for (int fixed : List.of(ours, theirs)) {
      box.git("checkout", "-b", "fix-" + fixed, "main");
      box.write("d" + fixed + ".ts", "export {};\n");
      check(update);
      commit();
    }
    box.git("merge", "--no-edit", "fix-" + ours);
    assertThat(recorded()).hasSize(2);
    String merged = box.read(BASELINE);
    assertThat(drift("--fail-on-stale")).isEmpty();
    check("--write-baseline");
    assertThat(box.read(BASELINE)).isEqualTo(merged);
  }

  @Test
  void sinceLooksAtWhatThisBranchChanged() throws IOException {
    box.write("c.ts", directive("C", "old"));
    box.git("init", "-b", "main");
    commit();
    box.git("branch", "topic");
    box.write("c.ts", directive("C", "theirs"));
    commit();
    box.git("checkout", "topic");
    assertThat(drift("--since", "main")).isEmpty();
    box.write("lib/b.ts", directive("B", "committed"));
    commit();
    box.write("néw file.ts", directive("N", "untracked"));
    assertThat(drift("--since", "main")).hasSize(2);
    assertThat(check("--since=--output=x").err()).contains("git knows no commit '--output=x'");
  }

  @Test
  void sinceFindsTheFilesOfAWorkspaceBelowTheTopOfItsRepository() throws IOException {
    check("--since", "HEAD").fails(ExitStatus.USAGE, "--since needs a git repository");
    box.git("init", "-b", "main", "..");
    box.git("config", "diff.relative", "true");
    commit();
    box.write("lib/b.ts", directive("B", "edited"));
    box.write("c.ts", directive("C", "untracked"));
    box.write("../src/a.ts", "// Not the workspace's file of that name.\n");
    assertThat(drift("--since", "HEAD"))
        .map(symbol -> symbol.split(" ")[0])
        .containsExactly("C.untracked", "B.edited");
  }

  @Test
  void aProblemFailsTheCheckAndSparesTheBaseline() throws IOException {
    check("--write-baseline");
    String before = box.read(BASELINE);
    box.write("src/a.ts", "export class {{");
    Sandbox.Ran ran = check("--prune-baseline");
    assertThat(ran.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(ran.err()).contains("src/a.ts: syntax error");
    assertThat(box.read(BASELINE)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                                                  | expected an object
      {"findings": []}                                    | expected schemaVersion
      {"schemaVersion": 2, "findings": [1]}               | upgrade ngshift
      {"schemaVersion": null, "findings": []}             | expected a whole number
      {"schemaVersion": 1, "findings": [{"file": "a"}]}   | needs recipe, file and symbol
      {"schemaVersion": 1, "findings": [                  | is not a baseline
      {"schemaVersion": 1, "findings": [\\n<<<<<<< HEAD   | :2: is not a baseline: it holds merge conflict markers
      """)
  void aDamagedBaselineIsNamedAndNeverOverwritten(String text, String message) throws IOException {
    box.write("other.json", text.replace("\\n", "\n"));
    Sandbox.Ran ran =
        check("--write-baseline", "--baseline", box.root.resolve("other.json").toString());
    assertThat(ran.status()).isEqualTo(ExitStatus.USAGE);
    assertThat(ran.err()).contains("other.json", message).hasLineCount(1);
    assertThat(box.read("other.json")).isEqualTo(text.replace("\\n", "\n"));
  }
}
