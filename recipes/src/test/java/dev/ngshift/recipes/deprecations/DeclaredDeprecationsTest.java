package dev.ngshift.recipes.deprecations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeSources;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.testing.DeclaredExamples;
import dev.ngshift.engine.testing.RecipeTester;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeclaredDeprecationsTest {
  private static final RecipeCatalog CATALOG = RecipeCatalog.builtIn();

  static Stream<String> recipes() {
    return CATALOG.declared().values().stream()
        .filter(CATALOG::isMadeOfBlocks)
        .map(recipe -> recipe.info().name());
  }

  private static RecipeCatalog with(String yaml) {
    return RecipeCatalog.of(RecipeSources.of(List.of()).and(YamlValue.parse("own.yml", yaml)));
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void examplesAreWhatTheRecipeDoes(String name) {
    assertThat(CATALOG.declared().get(name).testCases())
        .isNotEmpty()
        .allSatisfy(
            example ->
                assertThat(DeclaredExamples.check(CATALOG.steps(List.of(name)), example).findings())
                    .isNotEmpty());
  }

  /** A built-in pattern is parsed only where its names occur, and a team's always. */
  @ParameterizedTest
  @MethodSource("recipes")
  void everyPatternIsSound(String name) throws IOException {
    try (InputStream in =
        getClass().getResourceAsStream("/dev/ngshift/recipes/declared/" + name + ".yml")) {
      RecipeCatalog copy = with(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      assertThat(RecipeTester.of(copy.steps(List.of(name))).run("export {};\n").findings())
          .isEmpty();
    }
  }

  @Test
  void eachStepRunsOnceAndInOrderHoweverSetsAreCombined() {
    assertThat(
            CATALOG.steps(
                List.of("all", "redundant-metadata", "to-promise", "deprecations", "modern")))
        .isEqualTo(CATALOG.steps(List.of("modern")));
    assertThat(CATALOG.steps(List.of("inject", "to-promise", "rxjs-operator-imports")))
        .extracting(RecipeStep::name)
        .containsExactly("rxjs-operator-imports", "to-promise", "inject");
  }

  @ParameterizedTest
  @ValueSource(strings = {"deprecations", "signals", "typed-forms", "zoneless", "find-symbol"})
  void aTeamsRecipeKeepsANameThatABuiltInOneHasToo(String name) {
    RecipeCatalog catalog =
        with("type: ngshift/v1/recipe\nname: " + name + "\nrecipeList: [inject]\n");
    assertThat(catalog.steps(List.of(name))).extracting(RecipeStep::name).containsExactly("inject");
    assertThat(catalog.steps(List.of("modern")))
        .extracting(RecipeStep::name)
        .containsExactlyInAnyOrderElementsOf(
            CATALOG.steps(List.of("modern")).stream().map(RecipeStep::name).toList());
  }

  @Test
  void aTeamsOwnModernLeavesTheOrderOfBuiltInRecipes() {
    assertThat(
            with("type: ngshift/v1/recipe\nname: modern\nrecipeList: [on-push, inject]\n")
                .steps(List.of("modern")))
        .extracting(RecipeStep::name)
        .containsExactly("inject", "on-push");
  }
}
