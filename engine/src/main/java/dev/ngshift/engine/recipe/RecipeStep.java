package dev.ngshift.engine.recipe;

/** A recipe with its options, as a run uses it. */
public record RecipeStep(Recipe recipe, Options options) {
  public static RecipeStep of(Recipe recipe) {
    return new RecipeStep(recipe, Options.DEFAULTS);
  }

  public String name() {
    return recipe.info().name();
  }

  public RecipeStep with(String key, String value) {
    return new RecipeStep(recipe, options.with(recipe.info(), key, value));
  }
}
