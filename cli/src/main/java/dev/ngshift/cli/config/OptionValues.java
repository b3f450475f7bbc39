package dev.ngshift.cli.config;

import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.workspace.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The options of recipes and of the run as a whole, from one source: the configuration or the
 * command line.
 */
public final class OptionValues {
  private static final String LIBRARY_API = "library-api";
  private static final List<String> LIBRARY_API_VALUES = List.of("keep", "break");

  private final RecipeCatalog catalog;
  private final Map<String, Options> byRecipe = new HashMap<>();
  private Optional<Boolean> breaksLibraryApi = Optional.empty();

  public OptionValues(RecipeCatalog catalog) {
    this.catalog = catalog;
  }

  /** Sets {@code RECIPE.KEY} or an option of the run, after checking both name and value. */
  public OptionValues set(String name, String value) {
    int dot = name.lastIndexOf('.');
    if (name.equals(LIBRARY_API)) {
      if (!LIBRARY_API_VALUES.contains(value)) {
        throw new UsageException(
            name + " cannot be '" + value + "'" + Suggestions.orList(value, LIBRARY_API_VALUES));
      }
      breaksLibraryApi = Optional.of(value.equals("break"));
    } else if (dot < 0) {
      throw new UsageException(
          "the option '"
              + name
              + "' is neither RECIPE.KEY nor an option of the run"
              + Suggestions.didYouMean(name, List.of(LIBRARY_API)));
    } else {
      String owner = name.substring(0, dot);
      List<RecipeStep> steps = catalog.steps(List.of(owner));
      if (catalog.recipe(owner).isEmpty()) {
        throw new UsageException(owner + " is a list of recipes, and takes no options");
      }
      byRecipe.put(
          owner, of(owner).with(steps.get(0).recipe().info(), name.substring(dot + 1), value));
    }
    return this;
  }

  public Options of(String recipe) {
    return byRecipe.getOrDefault(recipe, Options.DEFAULTS);
  }

  public Optional<Boolean> breaksLibraryApi() {
    return breaksLibraryApi;
  }
}
