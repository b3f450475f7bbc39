package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
  private static final String CONFIG = "type: ngshift/v1/config\n";
  private static final String RENAME =
      "type: ngshift/v1/recipe\nname: team.b\nrecipeList:\n  - replace-code: {pattern: a(), with: b()}\n";
  private static final String SERVICE =
      "import { Injectable, NgZone } from '@angular/core';\n@Injectable()\nexport class S {\n  constructor(private zone: NgZone) {}\n}\n";
  private Sandbox box;

  @BeforeEach
  void workspace(@TempDir Path folder) throws IOException {
    box = new Sandbox(folder);
  }

  private String files(String... options) throws IOException {
    return box.run(
            "plan",
            Stream.concat(Stream.of("--format", "json"), Stream.of(options)).toArray(String[]::new))
        .ok()
        .json()
        .get("files")
        .toString();
  }

  @Test
  void setsRecipesAndScopeUnlessTheCommandLineDoes() throws IOException {
    box.withDirectives("D")
        .write(
            "ngshift.yml",
            CONFIG + "recipes: team.b\ninclude: [x, y, src]\nexclude: y\n---\n" + RENAME);
    for (String folder : List.of("x", "y", "z")) {
      box.write(folder + "/a.ts", "a();\n");
    }
    assertThat(files()).isEqualTo("[\"x/a.ts\"]");
    assertThat(files("--include", "{y,z}")).isEqualTo("[\"z/a.ts\"]");
    assertThat(files("-r", "host-metadata")).isEqualTo("[\"src/d.ts\"]");
    assertThat(files("--config", box.write("empty.yml", "# Nothing.\n").toString()))
        .isEqualTo("[\"src/d.ts\"]");
  }

  @Test
  void theCommandLineWinsOverAListAndThatOverTheSettings() throws IOException {
    box.write("s.ts", SERVICE);
    box.write(
        "ngshift.yml",
        CONFIG
            + "options: {inject: {readonly: true}}\n---\ntype: ngshift/v1/recipe\nname: plain\nrecipeList: [inject: {readonly: false}]\n");
    assertThat(box.run("plan", "--format", "patch", "-r", "inject").ok().out())
        .contains("private readonly zone =");
    assertThat(box.run("plan", "--format", "patch", "-r", "plain").ok().out())
        .contains("private zone =");
    assertThat(
            box.run("plan", "--format", "patch", "-r", "plain", "--option", "inject.readonly=true")
                .ok()
                .out())
        .contains("private readonly zone =");
  }

  @Test
  void libraryApiIsAnOptionOfTheRun() throws IOException {
    box.write(
        "angular.json",
        "{\"projects\": {\"lib\": {\"root\": \"lib\", \"projectType\": \"library\"}}}");
    box.write("lib/ng-package.json", "{\"lib\": {\"entryFile\": \"public-api.ts\"}}");
    box.write(
        "lib/public-api.ts",
        "import { BehaviorSubject } from 'rxjs';\nexport class S {\n  readonly count$ = new BehaviorSubject(0);\n  add() { this.count$.next(this.count$.value + 1); }\n}\n");
    assertThat(files("-r", "subject-to-signal")).isEqualTo("[]");
    box.write("ngshift.yml", CONFIG + "options: {library-api: break}\n");
    assertThat(files("-r", "subject-to-signal")).contains("public-api.ts");
    assertThat(files("-r", "subject-to-signal", "--option", "library-api=keep")).isEqualTo("[]");
  }

  @Test
  void batchTakesItsDefaultsFromTheFile() throws IOException {
    box.withDirectives("D")
        .write(
            "ngshift.yml",
            CONFIG
                + "batch: {by: recipe, maxFiles: 3, branchPrefix: team/, limit: 2, base: main, remote: up, title: T, labels: [a], reviewers: b, draft: true}\n");
    box.git("init", "-b", "main");
    box.git("add", "-A");
    box.git(
        "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Start");
    assertThat(box.host("batch", "--dry-run").ok().out()).contains("team/host-metadata");
    assertThat(box.host("batch", "--dry-run", "--branch-prefix", "mine/").ok().out())
        .contains("mine/host-metadata");
  }

  @Test
  void checkUsesTheConfiguredBaselineWithATeamsRecipe() throws IOException {
    box.write("ngshift.yml", CONFIG + "recipes: [team.b]\nbaseline: ci/known.json\n---\n" + RENAME);
    box.write("a.ts", "a();\n");
    box.run("check", "--write-baseline").ok();
    assertThat(box.read("ci/known.json")).contains("team.b");
    box.write("a.ts", "a();\na();\n");
    assertThat(box.run("check").out()).contains("a.ts:2:1", "1 new finding; 1 known");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
      recipies: [core]                  ¦ ngshift.yml:2: unknown key 'recipies'; did you mean 'recipes'?
      recipes:¶- core¶- injct           ¦ ngshift.yml:4: no recipe is called 'injct'; did you mean 'inject'?
      options:¶  inject:¶    readnly: true ¦ ngshift.yml:4: inject has no option 'readnly'; did you mean 'readonly'?
      options: {inject.readonly: maybe} ¦ inject.readonly cannot be 'maybe'
      options: {library-api: brake}     ¦ did you mean 'break'?
      include: {a: b}                   ¦ include must be text, not a mapping
      baseline: ../elsewhere.json       ¦ baseline must be a path below
      batch: {maxFiles: many}           ¦ maxFiles must be a whole number
      batch: {apiUrl: x}                ¦ unknown key 'apiUrl'
      recipePath: [a.jar]               ¦ unknown key 'recipePath'
      ---¶type: ngshift/v1/config       ¦ ngshift.yml:3: only one document
      ---¶type: ngshift/v2/recipe       ¦ did you mean 'ngshift/v1/recipe'?
      """)
  void aMistakeIsOneLineWithItsPlace(String rest, String message) throws IOException {
    box.withDirectives("D").write("ngshift.yml", CONFIG + rest.replace('¶', '\n'));
    assertThat(box.host("apply").fails(ExitStatus.USAGE, message).err()).hasLineCount(1);
    assertThat(box.read("src/d.ts")).isEqualTo(Sandbox.directive("D"));
  }

  @Test
  void theRecipePathTakesFilesAndFoldersAndNamesWhatItCannot() throws IOException {
    box.write("a.ts", "a();\n");
    Path file = box.write("rules/b.yaml", RENAME);
    assertThat(files("-r", "team.b", "--recipe-path", file.getParent().toString()))
        .contains("a.ts");
    assertThat(box.run("recipes", "--recipe-path", file.toString()).ok().out())
        .contains("team.b", "replace-code", "host-metadata");
    box.run("plan", "--recipe-path", box.write("bad.jar", "text").toString())
        .fails(ExitStatus.USAGE, "bad.jar: is not a jar");
    box.run("plan", "--config", box.root.resolve("gone.yml").toString())
        .fails(ExitStatus.USAGE, "gone.yml: no such file");
  }

  @Test
  void booleansTakeAnyCaseAndACodePageIsNotGuessed(@TempDir Path elsewhere) throws IOException {
    Sandbox saved = new Sandbox(elsewhere).withDirectives("A");
    String settings =
        "type: ngshift/v1/config # café\noptions: {inject: {readonly: True}}\nbatch: {draft: TRUE}\n";
    saved.write("ngshift.yml", settings.getBytes(StandardCharsets.ISO_8859_1));
    assertThat(saved.run("plan").ok().out()).contains("1 file would change");
    saved.write(
        "ngshift.yml", (settings + "exclude: [café/**]\n").getBytes(StandardCharsets.ISO_8859_1));
    saved.run("plan").fails(ExitStatus.USAGE, "ngshift.yml:4", "save it as UTF-8");
  }

  @Test
  void aNoBreakSpaceThatSpoilsTheFileIsNamed() throws IOException {
    box.write("ngshift.yml", "# Ours\ntype:\u00A0ngshift/v1/config\nrecipes: [core]\n");
    box.run("plan").fails(ExitStatus.USAGE, "not valid YAML", "line 2 has a no-break space");
  }

  @Test
  void testSaysWhichExampleFailsAndChecksPatternsWithoutExamples() throws IOException {
    box.write(
        "ngshift.yml",
        RENAME
            + "examples:\n  - {before: a();, after: b();}\n  - {before: a();, after: c();}\n  - {before: c();, findings: 1}\n");
    Sandbox.Ran ran = box.run("test");
    assertThat(ran.status()).isEqualTo(1);
    assertThat(ran.out())
        .contains(
            "ngshift.yml:7)\n      app.ts is not as expected",
            "expected 1 finding, but got 0",
            "1 passed, 2 failed");
    box.write("ngshift.yml", RENAME.replace("a()", "a("));
    box.run("test").fails(ExitStatus.USAGE, "ngshift.yml:4: this is no TypeScript");
  }

  @Test
  void initLooksForOwnersWhereBatchWill() throws IOException {
    box.git("init", "..");
    box.write("CODEOWNERS", "* @team\n");
    box.run("init").ok();
    assertThat(box.read("ngshift.yml")).contains("by: directory");
    Files.delete(box.root.resolve("ngshift.yml"));
    box.write("../.github/CODEOWNERS", "* @team\n");
    box.run("init").ok();
    assertThat(box.read("ngshift.yml")).contains("by: owner");
  }

  @Test
  void initFitsTheWorkspaceAndNeverOverwrites() throws IOException {
    box.write("package.json", "{\"dependencies\": {\"@angular/core\": \"15.2.0\"}}");
    box.write("src/generated/api.ts", SERVICE);
    box.write(".github/CODEOWNERS", "* @team\n");
    box.run("init").ok();
    String written = box.read("ngshift.yml");
    assertThat(written)
        .contains(
            "\n  - inject\n",
            "# - take-until-destroyed  # needs Angular 16.0",
            "\n  - '**/generated/**'",
            "by: owner\n#\n# Recipes of your own");
    assertThat(files()).isEqualTo("[]");
    box.run("init").fails(ExitStatus.USAGE, "exists already");
    int own = written.indexOf("# ---");
    box.write(
        "ngshift.yml",
        written.substring(0, own) + written.substring(own).replaceAll("(?m)^# ", ""));
    box.run("plan", "-r", "team.no-console").ok();
  }
}
