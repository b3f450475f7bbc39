package dev.ngshift.engine.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.source.Access;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceTest {
  private static final String MANIFEST =
      "--- package.json\n{\"dependencies\": {\"@angular/core\": \"^17.3.1\"}}\n";

  @TempDir Path root;

  private Workspace open(String files) throws IOException {
    for (Map.Entry<String, String> file : Example.files(files).entrySet()) {
      Files.createDirectories(root.resolve(file.getKey()).getParent());
      Files.writeString(root.resolve(file.getKey()), file.getValue());
    }
    return Workspace.open(root);
  }

  @Test
  void eachProjectOfAngularJsonHasItsOwnSettings() throws IOException {
    Workspace workspace =
        open(
            MANIFEST
                + """
        --- angular.json
        {"projects": { // two of them
          "shop": {"root": "", "architect": {"build": {"options": {"tsConfig": "tsconfig.app.json", "main": "src/main.ts"}},
                                             "test": {"options": {"tsConfig": "tsconfig.spec.json"}}}},
          "kit": {"root": "projects/kit", "projectType": "library",},
        }}
        --- config/base.json
        {"compilerOptions": {"strict": true, "paths": {"@kit/*": ["../projects/kit/*"]}}, "angularCompilerOptions": {"strictTemplates": true}}
        --- tsconfig.app.json
        {"extends": "./config/base", "compilerOptions": {"target": "ES2022"}}
        --- tsconfig.spec.json
        {"extends": ["./config/base.json", "@absent/preset"], "compilerOptions": {"strict": false}}
        --- projects/kit/tsconfig.lib.json
        {}
        --- src/main.ts
        """);
    TsConfig app = workspace.configOf("src/main.ts");
    assertThat(workspace.version()).isEqualTo(new AngularVersion(17, 3, 1));
    assertThat(app.paths()).containsEntry("@kit/*", List.of("projects/kit/*"));
    assertThat(
            List.of(
                app.flag("strict"),
                app.definesClassFields(),
                app.strictTemplates(workspace.version())))
        .containsOnly(true);
    assertThat(workspace.configOf("src/a.spec.ts").flag("strict")).isFalse();
    assertThat(workspace.configOf("projects/kit/a.ts").path())
        .isEqualTo("projects/kit/tsconfig.lib.json");
    assertThat(workspace.projectOf("src/a.ts").orElseThrow().entryPoints())
        .containsExactly("src/main.ts");
  }

  @Test
  void nxProjectsAreFoundAndReferencesFollowed() throws IOException {
    Workspace workspace =
        open(
            MANIFEST
                + """
        --- nx.json
        {}
        --- libs/ui/project.json
        {"name": "ui", "projectType": "library"}
        --- libs/ui/tsconfig.json
        {"files": [], "references": [{"path": "./parts"}]}
        --- libs/ui/parts/tsconfig.json
        {"compilerOptions": {"baseUrl": ".."}, "include": ["../src/**/*.ts"]}
        --- libs/ui/src/a.ts
        """);
    assertThat(workspace.projects())
        .extracting(Project::name, Project::library)
        .containsExactly(tuple("ui", true));
    assertThat(workspace.configOf("libs/ui/src/a.ts").baseUrl()).isEqualTo("libs/ui");
    assertThat(Workspace.open(root.resolve("libs/ui")).root()).isEqualTo(root.toRealPath());
  }

  @Test
  void theTemplatesOfAGeneratorAreNoCode() throws IOException {
    Workspace workspace =
        open(
            MANIFEST
                + """
        --- tsconfig.json
        {}
        --- tools/widget/schema.json
        {}
        --- tools/widget/index.ts
        --- tools/widget/files/__name__.ts
        export class <%= name %> {}
        --- src/files/list.ts
        """);
    assertThat(workspace.scriptPaths())
        .containsExactly("src/files/list.ts", "tools/widget/index.ts");
  }

  @Test
  void ignoredFilesCountOnlyInAProgramAndAreNeverEditable() throws IOException {
    Workspace workspace =
        open(
            MANIFEST
                + """
        --- tsconfig.json
        {"include": ["src"]}
        --- .gitignore
        made/
        *.ts
        !/src/*.[t]s
        --- src/made/a.ts
        --- other/made/b.ts
        --- scratch.ts
        --- src/api.ts
        // This file is auto-generated.
        --- src/own.ts
        --- node_modules/x/index.ts
        --- demo/angular.json
        --- demo/c.ts
        """);
    assertThat(workspace.scriptPaths())
        .containsExactly("src/api.ts", "src/made/a.ts", "src/own.ts");
    assertThat(workspace.scriptPaths())
        .extracting(path -> workspace.read(path).orElseThrow().access())
        .containsExactly(Access.GENERATED, Access.GENERATED, Access.EDITABLE);
  }

  @Test
  void theInstalledVersionWinsAlsoThroughALink(@TempDir Path elsewhere) throws IOException {
    Files.writeString(
        Files.createDirectories(elsewhere.resolve("@angular/core")).resolve("package.json"),
        "{\"version\": \"18.2.0-rc.1\"}");
    Files.createSymbolicLink(root.resolve("node_modules"), elsewhere);
    assertThat(open(MANIFEST + "--- tsconfig.json\n").version()).hasToString("18.2");
  }

  @Test
  void theScopeIsTheFolderNarrowedByGlobs() throws IOException {
    open(MANIFEST + "--- tsconfig.json\n--- src/a/x.ts\n");
    Workspace workspace =
        Workspace.open(root.resolve("src"), List.of("**/*.{ts,html}"), List.of("src/b"), null);
    assertThat(
            Stream.of("src/a/x.ts", "src/a/x.css", "src/b/x.ts", "srcs/x.ts")
                .filter(workspace.scope()::contains))
        .containsExactly("src/a/x.ts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"extends": "./gone.json"}|tsconfig.json: extends ./gone.json, which does not exist
      {"extends": "./tsconfig"}|tsconfig.json: extends itself
      {"a": }|tsconfig.json:1: not valid JSON
      """)
  void aBadTsConfigIsNamed(String json, String message) {
    assertThatThrownBy(() -> open(MANIFEST + "--- tsconfig.json\n" + json))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource({"'', holds no settings", "{lib:, not valid JSON"})
  void aDamagedManifestStopsTheRunOnlyInALibrary(String json, String message) throws IOException {
    String projects =
        MANIFEST
            + "--- angular.json\n{\"projects\": {\"ui\": {\"root\": \"ui\", \"projectType\": \"library\"}}}\n";
    assertThat(open(projects + "--- samples/ng-package.json\n" + json).projects()).hasSize(1);
    assertThatThrownBy(() -> open(projects + "--- ui/menu/ng-package.json\n" + json))
        .isInstanceOf(UsageException.class)
        .hasMessageStartingWith("ui/menu/ng-package.json")
        .hasMessageContaining(message);
  }

  @Test
  void aWorkspaceWithoutAngularAsksForTheVersion() {
    assertThatThrownBy(() -> open("--- tsconfig.json\n{}"))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("--angular-version");
  }
}
