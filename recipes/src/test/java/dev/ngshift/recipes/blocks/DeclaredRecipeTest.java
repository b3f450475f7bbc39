package dev.ngshift.recipes.blocks;

import static dev.ngshift.recipes.blocks.Steps.converts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.workspace.UsageException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredRecipeTest {
  private static final String STEP = "recipeList:\n  - replace-code: {pattern: a(), with: b()}\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
      [{path: src/**}]                                   ¦ src/rx.ts src/plain.ts
      [{path: src}, {imports: rxjs}]                     ¦ src/rx.ts
      [{imports: {map: rxjs}}]                           ¦ src/rx.ts
      [{imports: {filter: rxjs}}]                        ¦ §§
      [{not: {imports: rxjs}}]                           ¦ src/plain.ts lib/c.ts
      [{any: [{path: lib/**}, {imports: rxjs}]}]         ¦ src/rx.ts lib/c.ts
      [{path: lib}, {angular: '>=17 <21.3'}]             ¦ lib/c.ts
      [{path: lib}, {angular: '^17.1 || 19 - 21'}]       ¦ lib/c.ts
      [{path: lib}, {angular: 21.x}]                     ¦ lib/c.ts
      [{angular: '>21 || ~21.1 || <=21.1 || 21.20'}]     ¦ §§
      """)
  void preconditionsChooseFiles(String preconditions, String changed) {
    Outcome outcome =
        Steps.declared("preconditions: " + preconditions + "\n" + STEP)
            .run(
                "--- src/rx.ts\nimport { map } from 'rxjs/operators';\na();\n--- src/plain.ts\na();\n--- lib/c.ts\na();\n");
    assertThat(outcome.changed().keySet())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(changed.split(" ")).filter(path -> !path.isEmpty()).toList());
    assertThat(outcome.findings()).hasSize(outcome.changed().size());
  }

  @Test
  void aStepThatMovesAnImportDoesNotShutOutTheNext() {
    converts(
        Steps.declared(
            "preconditions: [{imports: old}]\nrecipeList:\n  - move-import: {from: old, to: fresh}\n  - replace-code: {pattern: a(), with: a(1)}\n"),
        "import { a } from '«old|fresh»';\na(«|1»);\n");
  }

  @Test
  void aFixDoesNotReachAPathThatIsRuledOut() {
    Steps.declared(
            "preconditions: [{not: {path: legacy}}]\nrecipeList:\n  - rename-symbol: {module: ./a, from: a, to: b}\n")
        .refuses(
            "--- a.ts\nexport const a = 1;\n--- legacy/use.ts\nimport { a } from '../a';\nf(a);\n",
            CommonReason.OUTSIDE_SCOPE);
  }

  @Test
  void listsNestAndBuiltInRecipesKeepTheirOwnOrder() {
    RecipeCatalog catalog =
        Steps.catalog(
            "recipeList: [host-metadata, inner, inject, inner]\n---\ntype: ngshift/v1/recipe\nname: inner\n"
                + STEP);
    assertThat(catalog.steps(List.of("t", "inject")))
        .extracting(RecipeStep::name)
        .containsExactly("inject", "inner", "host-metadata");
  }

  @Test
  void theBuiltInSetsAgree() {
    RecipeCatalog catalog = RecipeCatalog.builtIn();
    assertThat(catalog.sets().values()).noneMatch(List::isEmpty);
    assertThat(catalog.declared())
        .containsKeys(
            "deprecations", "core", "all", "signals", "modern", "accessibility", "performance");
    assertThat(catalog.declared().get("all").members())
        .containsSubsequence(catalog.declared().get("core").members());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '§',
      textBlock =
          """
      recipelist: []                                            ¦ r.yml:3: unknown key 'recipelist'; did you mean 'recipeList'?
      description: x                                            ¦ r.yml:1: a document needs the key 'recipeList'
      recipeList: inject                                        ¦ r.yml:3: recipeList must be a list, not 'inject'
      recipeList:¶- injekt                                      ¦ r.yml:4: no recipe is called 'injekt'; did you mean 'inject'?
      recipeList:¶- replace-cod: {}                             ¦ did you mean 'replace-code'?
      recipeList:¶- host-metadata:¶    x: 1                     ¦ r.yml:5: host-metadata has no option 'x'
      recipeList:¶- core: {x: 1}                                ¦ takes no options
      recipeList:¶- find-code:¶  pattern: a                     ¦ r.yml:4: an item of recipeList names one recipe
      recipeList:¶- find-code: {patern: a}                      ¦ did you mean 'pattern'?
      recipeList:¶- find-code: {pattern: a, safety: reveiw}     ¦ did you mean 'review'?
      recipeList:¶- find-code:¶    pattern: !a                  ¦ r.yml:5: YAML takes !a for a tag
      recipeList:¶- rename-pipe: {from: a, to: 'b"c'}           ¦ to must be an identifier
      recipeList: [u]¶---¶type: ngshift/v1/recipe¶name: u¶recipeList: [t] ¦ r.yml:7: the recipes form a cycle: t -> u -> t
      recipeList: []¶---¶type: ngshift/v1/recipe¶name: inject¶recipeList: [] ¦ r.yml:6: the name 'inject' is taken
      recipeList: []¶type: ngshift/v1/recipe                    ¦ r.yml:4: 'type' is given twice
      recipeList: []¶preconditions: [{angular: newer}]          ¦ is not a range of versions
      recipeList: []¶preconditions: &a {not: *a}                ¦ an alias refers to the value that holds it
      recipeList: [¶x: : y                                      ¦ r.yml:4: not valid YAML
      """)
  void faultsNameFileAndLine(String rest, String message) {
    assertThatThrownBy(() -> Steps.catalog(rest.replace('¶', '\n')))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }
}
