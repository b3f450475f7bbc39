package dev.ngshift.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files make up a workspace's programs, and under which settings. */
class ProgramsTest {
  private static final TypeScriptParser PARSER =
      new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1);

  @TempDir Path top;

  @AfterAll
  static void closeParser() {
    PARSER.close();
  }

  /** Loads the workspace in a folder. A file that holds {@code -> target} is a link. */
  private Snapshot load(String folder, String files) throws IOException {
    for (Map.Entry<String, String> entry : Example.files(files).entrySet()) {
      Path file = top.resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      if (entry.getValue().startsWith("-> ")) {
        Files.createSymbolicLink(file, Path.of(entry.getValue().substring(3).strip()));
      } else {
        Files.writeString(file, entry.getValue());
      }
    }
    return Snapshot.load(
        Workspace.open(top.resolve(folder), List.of(), List.of(), AngularVersion.of(19, 0)),
        PARSER,
        () -> {});
  }

  private static String target(Snapshot snapshot, String from, String module) {
    return snapshot.imported(from, module).map(Script::path).orElse("nothing");
  }

  private static CompilerSettings settings(Snapshot snapshot, String path) {
    return CompilerSettings.of(snapshot, snapshot.script(path).orElseThrow());
  }

  @Test
  void testsAreWhatTargetsPickAndNoBuildImports() throws IOException {
    Snapshot snapshot =
        load(
            "",
            """
            --- angular.json
            {"projects": {"app": {"root": "", "architect": {
              "build": {"options": {"tsConfig": "tsconfig.app.json", "browser": "src/start.ts"}},
              "unit": {"builder": "@angular/build:karma",
                       "options": {"tsConfig": "tsconfig.unit.json", "include": ["**/*.check.ts"]}}}}}}
            --- tsconfig.app.json
            {"files": ["src/start.ts"]}
            --- tsconfig.unit.json
            {"include": ["src/**/*.unit.ts", "src/**/*.d.ts", "src/**/*.ts"]}
            --- src/start.ts
            import './openapi.spec';
            --- src/openapi.spec.ts
            --- src/product-spec.ts
            --- src/cart-spec.ts
            describe('cart', () => {});
            --- src/cart.spec.ts
            --- src/cart.unit.ts
            --- src/cart.check.ts
            --- src/cart.d.ts
            """);
    assertThat(snapshot.scripts().stream().filter(Script::isInTest).map(Script::path))
        .containsExactly(
            "src/cart-spec.ts", "src/cart.check.ts", "src/cart.spec.ts", "src/cart.unit.ts");
  }

  @Test
  void aFileHasTheSettingsOfEveryProgramThatReachesIt() throws IOException {
    Snapshot snapshot =
        load(
            "",
            """
            --- angular.json
            {"projects": {
              "app": {"root": "app", "architect": {"build": {"options": {"tsConfig": "app/tsconfig.json"}}}},
              "kit": {"root": "kit", "architect": {"build": {"options": {"tsConfig": "kit/tsconfig.json"}}}}}}
            --- app/tsconfig.json
            {"compilerOptions": {"strict": true}, "files": ["main.ts"]}
            --- app/main.ts
            import '../kit/used';
            --- kit/tsconfig.json
            {"angularCompilerOptions": {"strictTemplates": true}}
            --- kit/used.ts
            --- kit/unused.ts
            """);
    assertThat(settings(snapshot, "kit/used.ts").strictNullChecks()).isTrue();
    assertThat(settings(snapshot, "kit/unused.ts").strictNullChecks()).isFalse();
    assertThat(List.of("kit/used.ts", "kit/unused.ts"))
        .map(path -> settings(snapshot, path).all(it -> it.strictTemplates(snapshot.version())))
        .containsExactly(false, true);
  }

  @Test
  void basesComeFromPackagesAboveTheWorkspaceAndThroughExports() throws IOException {
    Snapshot snapshot =
        load(
            "web",
            """
            --- node_modules/@team/presets/package.json
            {"exports": {"./aliases": "./json/a.json", "./checks": {"require": "./json/c.json"}}}
            --- node_modules/@team/presets/json/a.json
            {"compilerOptions": {"paths": {"@/*": ["${configDir}/src/*"]}, "noUnusedLocals": true}}
            --- node_modules/@team/presets/json/c.json
            {"compilerOptions": {"strict": true}}
            --- web/tsconfig.json
            {"extends": ["@team/presets/aliases", "@team/presets/checks"],
             "compilerOptions": {"noUnusedLocals": null}}
            --- web/src/a.ts
            """);
    assertThat(target(snapshot, "src/b.ts", "@/a")).isEqualTo("src/a.ts");
    assertThat(settings(snapshot, "src/a.ts").strictNullChecks()).isTrue();
    assertThat(settings(snapshot, "src/a.ts").flag("noUnusedLocals")).isFalse();
  }

  @Test
  void aMissingBaseIsNamedAndMayBeStrictOrNot() throws IOException {
    Snapshot snapshot = load("", "--- tsconfig.json\n{\"extends\": \"@team/gone\"}\n--- a.ts\n");
    assertThat(settings(snapshot, "a.ts").strictTemplates()).isTrue();
    assertThat(settings(snapshot, "a.ts").all(config -> config.flag("strict"))).isFalse();
    assertThat(UnresolvedImports.of(snapshot).notes())
        .extracting(Problem::file)
        .containsExactly("tsconfig.json");
  }

  @Test
  void anAliasMayComeFromAnyTsconfigThatAProjectNames() throws IOException {
    Snapshot snapshot =
        load(
            "",
            """
            --- angular.json
            {"projects": {"app": {"root": "", "architect": {"build": {"options":
              {"tsConfig": "tsconfig.json", "webWorkerTsConfig": "config/worker.json"}}}}}}
            --- tsconfig.json
            {"include": ["src"]}
            --- config/worker.json
            {"compilerOptions": {"paths": {"#app/*": ["../src/*"]}}, "include": ["../workers"]}
            --- tsconfig.broken.json
            {
            --- src/sum.ts
            """);
    assertThat(target(snapshot, "workers/a.ts", "#app/sum")).isEqualTo("src/sum.ts");
  }

  @Test
  void linksAndPackagesOfTheWorkspaceLeadToTheFilesThatGetEdited() throws IOException {
    Snapshot snapshot =
        load(
            "",
            """
            --- tsconfig.json
            {}
            --- node_modules/linked
            -> ../packages/one
            --- packages/one/package.json
            {"name": "one", "exports": {"./*": {"types": "./src/*.ts"}}}
            --- packages/one/src/a.ts
            --- packages/two/package.json
            {"name": "@team/two", "main": "lib/start.js"}
            --- packages/two/lib/start.ts
            --- src/shared
            -> ../packages/one/src
            """);
    assertThat(List.of("linked/a", "@team/two", "./shared/a"))
        .map(module -> target(snapshot, "src/main.ts", module))
        .containsExactly(
            "packages/one/src/a.ts", "packages/two/lib/start.ts", "packages/one/src/a.ts");
  }

  @Test
  void aLibrarysOwnDependencyIsReadButCannotBeImported() throws IOException {
    Snapshot snapshot =
        load(
            "",
            """
            --- tsconfig.json
            {}
            --- node_modules/.pnpm/inner@1/node_modules/inner/index.d.ts
            export declare class Part {}
            --- node_modules/.pnpm/outer@1/node_modules/outer/index.d.ts
            import { Part } from 'inner';
            export declare class Whole extends Part {}
            --- node_modules/.pnpm/outer@1/node_modules/inner
            -> ../../inner@1/node_modules/inner
            --- node_modules/outer
            -> .pnpm/outer@1/node_modules/outer
            --- a.ts
            import { Whole } from 'outer';
            class Own extends Whole {}
            """);
    var lineage = Hierarchy.of(snapshot).lineageWithLibraries(snapshot.classes().get(0));
    assertThat(lineage).map(Declaration::name).containsExactly("Own", "Whole", "Part");
    assertThat(lineage)
        .map(type -> ImportPaths.of(snapshot).canImport("a.ts", type))
        .containsExactly(false, true, false);
  }

  @ParameterizedTest
  @CsvSource({
    "nodenext, module, src/cart/index.ts, ./cart/index.js",
    "nodenext, commonjs, src/list.ts, ./list",
    "bundler, module, src/cart/index.ts, ./cart/index",
    "bundler, module, src/list.mts, ./list.mjs"
  })
  void aNewImportIsSpeltSoThatItResolves(String strategy, String type, String to, String module)
      throws IOException {
    Snapshot snapshot =
        load(
            "",
            """
            --- tsconfig.json
            {"compilerOptions": {"moduleResolution": "%s"}}
            --- package.json
            {"type": "%s"}
            --- src/cart.ts
            --- %s
            """
                .formatted(strategy, type, to));
    assertThat(ImportPaths.of(snapshot).toFile("src/main.ts", to)).isEqualTo(module);
  }
}
