package dev.ngshift.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.Example;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesTest {
  static Stream<String> recipes() {
    return ServiceLoader.load(Recipe.class).stream().map(provider -> provider.get().info().name());
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void examplesAreWhatTheRecipeDoes(String name) {
    Recipe recipe = RecipeCatalog.builtIn().recipe(name).orElseThrow();
    assertThat(recipe.info().examples()).isNotEmpty();
    for (Example example : recipe.info().examples()) {
      Outcome outcome =
          RecipeTester.of(recipe).includingReview().converts(example.before(), example.after());
      assertThat(outcome.findings()).isNotEmpty();
    }
  }
}
