package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.write.StateFolder;
import dev.ngshift.engine.write.WriteSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApplyAndUndoTest {
  @TempDir Path folder;
  private Sandbox app;

  @BeforeEach
  void workspace() throws IOException {
    app = new Sandbox(folder).withDirectives("A", "B");
  }

  @Test
  void undoRestoresEveryByteWhateverTheCacheOptions() throws IOException {
    Map<String, String> before = app.files();
    app.host("apply", "--cache-dir", folder.resolve("cache").toString()).ok();
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.converted("A"));
    assertThat(app.files().keySet()).isEqualTo(before.keySet());
    assertThat(app.run("undo").ok().out()).contains("Restored 2 files");
    assertThat(app.files()).isEqualTo(before);
    app.run("undo").fails(2, "nothing to undo");
  }

  @Test
  void undoGoesBackOneApplyAtATimeAndSkipsThoseThatChangedNothing() throws IOException {
    app.host("apply", "--include", "src/a.ts").ok();
    app.host("apply").ok();
    app.host("apply").ok();
    app.run("undo").ok();
    assertThat(List.of(app.read("src/a.ts"), app.read("src/b.ts")))
        .containsExactly(Sandbox.converted("A"), Sandbox.directive("B"));
    app.run("undo").ok();
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.directive("A"));
  }

  @Test
  void undoRefusesToOverwriteALaterEditButAcceptsAFileThatWasPutBack() throws IOException {
    app.host("apply").ok();
    app.write("src/b.ts", "// mine\n");
    Map<String, String> edited = app.files();
    app.run("undo").fails(3, "src/b.ts", "nothing was restored");
    assertThat(app.files()).isEqualTo(edited);
    app.write("src/b.ts", Sandbox.directive("B"));
    assertThat(app.run("undo").ok().out()).contains("Restored 1 file.");
  }

  @Test
  void aFileThatChangesDuringTheRunStopsIt() throws IOException {
    app.host("apply", "--verify-with", "echo '// mine' > " + app.root.resolve("src/b.ts"))
        .fails(3, "src/b.ts changed during the run");
    assertThat(List.of(app.read("src/a.ts"), app.read("src/b.ts")))
        .containsExactly(Sandbox.directive("A"), "// mine\n");
  }

  @Test
  void aSecondWriterIsTurnedAwayButAReaderIsNot() {
    WriteSession other = WriteSession.open(StateFolder.of(app.root, app.environment), note -> {});
    try (other) {
      app.host("apply").fails(3, "another ngshift run");
      app.run("undo").fails(3, "another ngshift run");
      app.host("plan").ok();
    }
    app.host("apply").ok();
  }

  @Test
  void theNextCommandRestoresAKilledWrite() throws IOException {
    Map<String, String> before = app.files();
    killHalfWay();
    assertThat(app.host("plan").ok().err()).contains("interrupted", "1 of 2 files");
    assertThat(app.files()).isEqualTo(before);
    assertThat(app.host("plan").ok().err()).isEmpty();
  }

  @Test
  void undoAfterAKilledWriteTakesBackOnlyThatWrite() throws IOException {
    app.withDirectives("C").host("apply", "--include", "src/c.ts").ok();
    Map<String, String> before = app.files();
    killHalfWay();
    assertThat(app.run("undo").ok().err()).contains("interrupted");
    assertThat(app.files()).isEqualTo(before);
  }

  @Test
  void undoAfterAKilledUndoFinishesIt() throws IOException {
    Map<String, String> before = app.files();
    app.host("apply").ok();
    Files.writeString(
        lastJournal().resolveSibling("pending.json"),
        Files.readString(lastJournal())
            .replaceFirst("\"version\":2,\"sha256\":\"\\w+\"", "\"version\":1")
            .replace("\"before\"", "\"old\"")
            .replace("\"after\"", "\"before\"")
            .replace("\"old\"", "\"after\""));
    app.write("src/a.ts", Sandbox.directive("A"));
    Sandbox.Ran undo = app.run("undo").ok();
    assertThat(undo.err() + undo.out()).contains("undo was interrupted", "Restored 2 files");
    assertThat(app.files()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"'(\"before\":\".{20})[^B]', $1B", "src/b, src/c", "'\"folders\":.', '$0\"x\"'"})
  void oneChangeAnywhereInAJournalShows(String place, String damage) throws IOException {
    app.host("apply").ok();
    Map<String, String> applied = app.files();
    Files.writeString(lastJournal(), Files.readString(lastJournal()).replaceFirst(place, damage));
    app.run("undo").fails(3, "is damaged");
    assertThat(app.files()).isEqualTo(applied);
  }

  @ParameterizedTest
  @ValueSource(strings = {"journal-1.json", "journal-2.json"})
  void aJournalOfEachFormatVersionIsUndone(String name) throws IOException {
    Map<String, String> before = app.files();
    app.host("apply").ok();
    Files.copy(
        Path.of("src/test/resources/released", name),
        lastJournal(),
        StandardCopyOption.REPLACE_EXISTING);
    assertThat(app.run("undo").ok().out()).contains("Restored 2 files");
    assertThat(app.files()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo '// mine' >> src/use.ts",
        "echo '' > src/new.ts",
        "rm src/use.ts",
        "echo ' ' >> tsconfig.json"
      })
  void soDoesAChangeInAFileThatIsOnlyRead(String edit) throws IOException {
    app.write("src/use.ts", "export {};\n");
    app.host("apply", "--verify-with", "cd " + app.root + "; " + edit + "; true")
        .fails(3, "changed during the run");
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.directive("A"));
  }

  @Test
  void aFileThatIsSavedUnchangedOrIsNoSourceStopsNothing() throws IOException {
    app.write("src/use.ts", "export {};\n");
    app.host(
            "apply",
            "--verify-with",
            "cd " + app.root + "; touch -t 200001010000 src/use.ts; date > notes.txt")
        .ok();
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.converted("A"));
  }

  @Test
  void aReportNeverReplacesASourceFile() throws IOException {
    app.write(
        "src/page.ts",
        "import { Component } from '@angular/core';\n@Component({ templateUrl: './page.html' }) export class Page {}\n");
    Path link =
        Files.createSymbolicLink(
            folder.resolve("link.html"), app.write("src/page.html", "<p></p>"));
    Map<String, String> before = app.files();
    for (String file :
        List.of("src/a.ts", "src/new.ts", "src/page.html", "tsconfig.json", link.toString())) {
      app.host("apply", "--out", app.root.resolve(file).toString()).fails(2, "is read by this run");
    }
    app.host("check", "--out", app.root.resolve("ngshift-baseline.json").toString())
        .fails(2, "is read by this run");
    assertThat(app.files()).isEqualTo(before);
    app.host("plan", "--out", app.write("report.html", "an earlier one").toString()).ok();
  }

  @Test
  void answersThatAreNoTextApplyNothing() throws IOException {
    app.answering("PK\0\0\na\n", "apply", "-r", "host-metadata", "-i")
        .fails(2, "standard input is closed");
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.directive("A"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,$d", "2,$d"})
  void aFormatterThatCutsATemplateShortStopsTheRun(String cut) throws IOException {
    app.write(
        "src/page.ts",
        "import { NgIf } from '@angular/common';\nimport { Component } from '@angular/core';\n@Component({ imports: [NgIf], templateUrl: './page.html' }) export class Page { on = true; }\n");
    app.write("src/page.html", "<div>\n  <b *ngIf=\"on\">\n    Yes\n  </b>\n</div>\n");
    Map<String, String> before = app.files();
    app.run(
            "apply",
            "-r",
            "control-flow",
            "--format-with",
            "sed -i '" + cut + "' src/page.html; true")
        .fails(3, "spoiled src/page.html");
    assertThat(app.files()).isEqualTo(before);
  }

  /** Leaves what a kill between the two renames leaves. */
  private void killHalfWay() throws IOException {
    app.host("apply").ok();
    app.write("src/b.ts", Sandbox.directive("B"));
    Files.move(lastJournal(), lastJournal().resolveSibling("pending.json"));
  }

  private Path lastJournal() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("state"))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("apply-"))
          .max(Comparator.naturalOrder())
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"version\": 3}|needs a newer ngshift",
        "{\"version\": 2, \"files\": []}|is damaged",
        "{\"version\": 1, \"fi|is damaged",
        "{\"version\": 1, \"files\": [{}]}|is damaged",
        "{\"version\": 1, \"files\": [{\"path\": \"../x.ts\", \"before\": \"eA==\"}]}|nothing was restored"
      })
  void aJournalThatCannotBeTrustedChangesNothing(String journal, String message)
      throws IOException {
    app.host("apply").ok();
    Files.writeString(lastJournal(), journal);
    app.run("undo").fails(3, message);
    assertThat(app.read("src/a.ts")).isEqualTo(Sandbox.converted("A"));
    assertThat(folder.resolve("x.ts")).doesNotExist();
  }

  @Test
  void withoutAPlaceForTheJournalNothingIsWritten() throws IOException {
    Map<String, String> before = app.files();
    app.environment.put("NGSHIFT_STATE_DIR", app.root.resolve("state").toString());
    app.host("apply").fails(2, "outside the workspace");
    app.environment.put("NGSHIFT_STATE_DIR", Files.createFile(folder.resolve("a-file")).toString());
    app.host("apply").fails(3, "cannot keep a journal", "NGSHIFT_STATE_DIR");
    assertThat(app.files()).isEqualTo(before);
  }

  @Test
  void aReportThatCannotBeWrittenTakesTheChangesBack() throws IOException {
    Map<String, String> before = app.files();
    app.host("apply", "--out", app.root.resolve("package.json/report.txt").toString())
        .fails(2, "--out");
    assertThat(app.files()).isEqualTo(before);
  }
}
