package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TreeCache;
import dev.ngshift.engine.typescript.TypeScriptParser;
import dev.ngshift.engine.typescript.Workers;
import dev.ngshift.engine.verify.VerificationException;
import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verification against the real compiler, with a recipe that is wrong on purpose. */
class VerifyTest {
  @TempDir Path root;

  /**
   * Applies what each {@code 'swap OLD NEW'} in a file asks for. It has no idea whether that
   * compiles.
   */
  private static final class Swap implements Recipe {
    @Override
    public RecipeInfo info() {
      return RecipeInfo.of("swap", "", "");
    }

    @Override
    public List<Finding> find(Snapshot snapshot, Options options) {
      List<StringLiteral> orders =
          snapshot.scripts().stream()
              .flatMap(script -> script.root().descendants(StringLiteral.class).stream())
              .filter(string -> string.value().startsWith("swap "))
              .toList();
      return Finding.each(
          orders,
          order -> {
            String[] words = order.value().split(" ");
            return Finding.safe(
                Site.of(order, words[1]),
                "",
                Fix.of(
                    edits -> {
                      edits.replace(order, "'done'");
                      order
                          .script()
                          .identifiers(words[1])
                          .forEach(name -> edits.replace(name, words[2]));
                    }));
          });
    }
  }

  @BeforeEach
  void workspace() throws IOException {
    Toolchain.LEGACY_SHOP.linkInto(root);
    write("angular.json", "{\"projects\": {\"app\": {\"root\": \"\"}}}");
    write(
        "tsconfig.json",
        """
        {"compilerOptions": {"strict": true, "skipLibCheck": true, "target": "ES2022", "module": "preserve", "lib": ["ES2022"], "types": [], "outDir": "out"},
         "angularCompilerOptions": {"strictTemplates": true}, "exclude": ["*.spec.ts", "node_modules"]}
        """);
  }

  private void write(String path, String text) throws IOException {
    Files.writeString(root.resolve(path), text);
  }

  /** The message of each withdrawn fix, by its symbol; every other fix is applied. */
  private Map<String, String> withdrawn() {
    return Workers.onDeepStack(
        () -> {
          try (TypeScriptParser parser =
              new TypeScriptParser(TreeCache.in(TreeCache.defaultFolder()), 1)) {
            Snapshot snapshot = Snapshot.load(Workspace.open(root), parser, () -> {});
            Function<Selection, Result> run =
                selection ->
                    Migration.run(
                        snapshot, List.of(RecipeStep.of(new Swap())), selection, name -> {});
            try (Verifier verifier =
                new Verifier(
                    snapshot,
                    new Verifier.Tools(
                        true, List.of(), Optional.empty(), Duration.ofMinutes(10), System.getenv()),
                    text -> {})) {
              Result result =
                  verifier.settle(run.apply(Selection.of(false)), Selection.of(false), run);
              assertThat(result.changes()).isNotEmpty();
              assertThat(result.findings())
                  .allMatch(
                      finding ->
                          finding.isApplied()
                              != (finding.reason() == CommonReason.FAILED_VERIFICATION
                                  && finding.safety() == Safety.MANUAL));
              return result.findings().stream()
                  .filter(finding -> !finding.isApplied())
                  .collect(Collectors.toMap(ReportedFinding::symbol, ReportedFinding::message));
            }
          }
        });
  }

  @Test
  void withdrawsTheFaultyFixesWhereverTheirErrorsShowAndIgnoresOldErrors() throws IOException {
    write(
        "old.ts",
        "export const broken: number = 'an old error, which would stop ngc before the templates';\nconst fine = 'swap fine longerName';\n");
    write(
        "direct.ts",
        "'swap Math Maths';\nexport const most = Math.max(1, 2);\nconst good = 'swap good better';\n");
    write(
        "card.ts",
        "import { Component } from '@angular/core';\n@Component({ templateUrl: './card.html' })\nexport class Card { title = 'swap title heading'; }\n");
    write("card.html", "<h1>{{ title }}</h1>\n");
    write("shared.ts", "export const helper = 'swap helper renamed';\n");
    write("shared.spec.ts", "import { helper } from './shared';\nexport const used = helper;\n");
    write(
        "tsconfig.spec.json",
        "{\"extends\": \"./tsconfig.json\", \"include\": [\"*.spec.ts\"], \"exclude\": []}");

    Map<String, String> withdrawn = withdrawn();
    assertThat(withdrawn).containsOnlyKeys("Math", "title", "helper");
    assertThat(withdrawn.get("Math")).contains("direct.ts: TS2552: Cannot find name 'Maths'");
    assertThat(withdrawn.get("title"))
        .contains("card.html: TS2339: Property 'title' does not exist");
    assertThat(withdrawn.get("helper")).contains("shared.spec.ts: TS2305");
    assertThat(root.resolve("out")).doesNotExist();
  }

  @Test
  void aRecipeThatIsWrongEverywhereLosesJustItsWrongFixes() throws IOException {
    List<String> globals = List.of("Math", "JSON", "Date", "Map", "Set", "Promise");
    for (String global : globals) {
      write(
          global + ".ts",
          "'swap "
              + global
              + " Gone';\nexport const value = "
              + global
              + ";\nconst sound = 'swap sound right';\n");
    }
    assertThat(withdrawn()).containsOnlyKeys(globals);
  }

  @Test
  void aConfigurationThatTheCompilerRejectsIsAnError() throws IOException {
    write("tsconfig.json", "{\"compilerOptions\": {\"noSuchOption\": true}}");
    write("a.ts", "const a = 'swap a b';\n");
    assertThatThrownBy(this::withdrawn)
        .isInstanceOf(VerificationException.class)
        .hasMessageContaining("tsconfig.json even before any change")
        .hasMessageContaining("noSuchOption");
  }
}
