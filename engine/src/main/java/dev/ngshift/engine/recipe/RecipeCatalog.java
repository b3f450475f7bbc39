package dev.ngshift.engine.recipe;

import dev.ngshift.engine.workspace.UsageException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The recipes and sets that a run can choose from. */
public final class RecipeCatalog {
  /**
   * In the order in which they run: templates lose their directives before imports are computed
   * from them.
   */
  private static final List<String> CORE =
      List.of(
          "control-flow",
          "inject",
          "host-metadata",
          "take-until-destroyed",
          "subject-to-signal",
          "standalone");

  private static final List<String> ALL =
      List.of(
          "control-flow",
          "class-style-bindings",
          "self-closing-tags",
          "inject",
          "host-metadata",
          "take-until-destroyed",
          "subject-to-signal",
          "signal-inputs",
          "signal-outputs",
          "signal-queries",
          "standalone",
          "functional-guards",
          "functional-interceptors",
          "lazy-routes",
          "unused-imports",
          "on-push");

  private final Map<String, Recipe> recipes = new TreeMap<>();
  private final Map<String, List<String>> sets = new TreeMap<>();

  private RecipeCatalog() {
    ServiceLoader.load(Recipe.class).forEach(recipe -> recipes.put(recipe.info().name(), recipe));
    sets.put("core", CORE.stream().filter(recipes::containsKey).toList());
    sets.put("all", ALL.stream().filter(recipes::containsKey).toList());
  }

  public static RecipeCatalog builtIn() {
    return new RecipeCatalog();
  }

  public Collection<Recipe> recipes() {
    return Collections.unmodifiableCollection(recipes.values());
  }

  public Optional<Recipe> recipe(String name) {
    return Optional.ofNullable(recipes.get(name));
  }

  /** Each set, with the names of its recipes. */
  public Map<String, List<String>> sets() {
    return Collections.unmodifiableMap(sets);
  }

  /**
   * The steps for some recipes and sets, each recipe once. Built-in recipes run in their own order,
   * whichever way they are listed.
   */
  public List<RecipeStep> steps(List<String> names) {
    return names.stream()
        .flatMap(name -> sets.getOrDefault(name, List.of(name)).stream())
        .distinct()
        .sorted(
            Comparator.comparingInt(name -> ALL.contains(name) ? ALL.indexOf(name) : ALL.size()))
        .map(name -> RecipeStep.of(recipe(name).orElseThrow(() -> unknown(name))))
        .toList();
  }

  private UsageException unknown(String name) {
    String suggestion =
        Suggestions.didYouMean(
            name, Stream.concat(recipes.keySet().stream(), sets.keySet().stream()).toList());
    return new UsageException(
        "no recipe is called '"
            + name
            + "'"
            + (suggestion.isEmpty() ? "; 'ngshift recipes' lists them" : suggestion));
  }
}
