package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyWithTest {
  @TempDir Path folder;
  private Sandbox app;

  @BeforeEach
  void workspace() throws IOException {
    app = new Sandbox(folder, "repo/app").withDirectives("A", "B", "C", "D", "E");
  }

  @Test
  void withdrawsJustTheFixesThatFailAndQuotesTheCommand() throws IOException {
    Sandbox.Ran ran =
        app.host(
                "apply",
                "--format",
                "json",
                "--verify-with",
                "for f in b e; do grep -q HostBinding src/$f.ts || { echo \"error in $PWD/src/$f.ts\"; exit 7; }; done")
            .ok();
    assertThat(ran.verdicts())
        .containsExactly(
            "A.open proven",
            "B.open failed-verification",
            "C.open proven",
            "D.open proven",
            "E.open failed-verification");
    assertThat(ran.json().at("/findings/1/safety").asText()).isEqualTo("manual");
    assertThat(ran.json().at("/findings/1/message").asText())
        .contains("status 7: error in src/b.ts");
    assertThat(ran.json().path("verified").asBoolean()).isTrue();
    assertThat(List.of(app.read("src/a.ts"), app.read("src/b.ts")))
        .containsExactly(Sandbox.converted("A"), Sandbox.directive("B"));
  }

  @Test
  void ofTwoFixesThatFailOnlyTogetherOneStays() throws IOException {
    assertThat(
            app.host(
                    "plan",
                    "--format",
                    "json",
                    "--verify-with",
                    "grep -q HostBinding src/a.ts src/d.ts")
                .ok()
                .json()
                .path("files"))
        .hasSize(4);
  }

  @Test
  void theCommandCannotSpoilTheWorkspaceOrItsPackages() throws IOException {
    app.write("node_modules/lib/index.js", "");
    app.write(".git/HEAD", "");
    Map<String, String> before = app.files();
    app.host(
            "plan", "--verify-with", "test ! -e .git && rm -rf src/a.ts node_modules && touch made")
        .ok();
    assertThat(app.files()).isEqualTo(before);
  }

  @Test
  void theCopyHasHoistedToolsSiblingsAndLinkedWorkspacePackages() throws IOException {
    Path tool =
        app.write(
            "../node_modules/.bin/tool",
            "#!/bin/sh\ntest -f ../shared/x.json && grep -q HostBinding ../node_modules/@my/lib/c.ts\n");
    assertThat(tool.toFile().setExecutable(true)).isTrue();
    app.write("../shared/x.json", "{}");
    Files.createSymbolicLink(
        Files.createDirectory(app.root.resolveSibling("node_modules/@my")).resolve("lib"),
        Path.of("../../app/src"));
    Files.createSymbolicLink(app.root.resolve("src/loop"), Path.of("loop"));
    assertThat(app.host("plan", "--format", "json", "--verify-with", "tool").ok().verdicts())
        .filteredOn(verdict -> !verdict.endsWith("proven"))
        .containsExactly("C.open failed-verification");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--verify|3|@angular/compiler-cli is not installed",
        "--verify-with=echo broken; false|3|fails before any change",
        "--verify-with=no-such-tool|3|not found",
        "--verify-with=|2|the command is empty",
        "--verify-timeout=0|2|not a positive number",
        "--format-with=false|3|ended with status 1",
        "--format-with=rm|3|cannot be read after",
        "--format-with=truncate -s 0|3|spoiled src/a.ts",
        "--format-with=truncate -s 80|3|syntax error"
      })
  void aToolThatCannotDoItsWorkIsAnErrorAndNothingIsWritten(
      String option, int status, String message) throws IOException {
    Map<String, String> before = app.files();
    app.host("apply", option).fails(status, message);
    assertThat(app.files()).isEqualTo(before);
  }

  @Test
  void aCommandThatHangsIsStopped() throws IOException {
    app.host("apply", "--verify-with", "sleep 600", "--verify-timeout", "1")
        .fails(3, "timed out after 1 s");
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.directive("A"));
  }

  @Test
  void theFormatterGetsJustTheChangedFilesAndUndoCoversItsWork() throws IOException {
    String odd = "-it's $(touch x) odd.ts";
    app.write(odd, Sandbox.directive("Odd"));
    app.write("src/plain.ts", "export const open = false;\n");
    app.write(
        "src/old.ts", ("// é\n" + Sandbox.directive("Old")).getBytes(StandardCharsets.ISO_8859_1));
    Map<String, String> before = app.files();
    Sandbox.Ran ran = app.host("apply", "--format-with", "sed -i.bak s/false/!1/").ok();
    assertThat(app.read(odd)).isEqualTo(Sandbox.converted("Odd").replace("false", "!1"));
    assertThat(app.files())
        .containsOnlyKeys(before.keySet())
        .containsEntry("src/plain.ts", before.get("src/plain.ts"))
        .containsEntry("src/old.ts", "// é\n" + Sandbox.converted("Old"));
    assertThat(ran.err()).contains("src/old.ts: not formatted");
    app.run("undo").ok();
    assertThat(app.files()).isEqualTo(before);
  }

  @Test
  void commandsJudgeTheFormattedCode() throws IOException {
    assertThat(
            app.host(
                    "plan",
                    "--format",
                    "json",
                    "--format-with",
                    "sed -i.bak s/host:/host\\ :/",
                    "--verify-with",
                    "! grep host: src/*.ts")
                .ok()
                .json()
                .path("files"))
        .hasSize(5);
  }
}
