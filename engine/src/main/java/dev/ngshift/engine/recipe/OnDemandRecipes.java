package dev.ngshift.engine.recipe;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The built-in YAML recipes, each in a file of its own that is read when a run first names it. */
final class OnDemandRecipes {
  private final RecipeSources sources;
  private final Map<String, Optional<DeclaredRecipe>> read = new HashMap<>();

  OnDemandRecipes(RecipeSources sources) {
    this.sources = sources;
  }

  Optional<DeclaredRecipe> named(String name) {
    return read.computeIfAbsent(
        name, key -> sources.onDemand(key).map(document -> new DeclaredRecipe(document, true)));
  }

  /** The names in the list of one of them; any other name stands for itself. */
  Stream<String> members(String name) {
    return named(name).map(set -> set.members().stream()).orElseGet(() -> Stream.of(name));
  }

  /** One of them, and those that it leads to. */
  Stream<DeclaredRecipe> from(String name) {
    return named(name).stream()
        .flatMap(
            recipe ->
                Stream.concat(
                    Stream.of(recipe), recipe.members().stream().distinct().flatMap(this::from)));
  }
}
