package dev.ngshift.engine.recipe;

import dev.ngshift.engine.source.Memo;
import dev.ngshift.engine.workspace.UsageException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The recipes and sets that a run can choose from. Each of a team's is checked as the catalog is
 * made, whether it will run or not. It may take a built-in name that is not {@linkplain
 * ReservedNames reserved}; the built-in sets then keep their own member.
 */
public final class RecipeCatalog {
  /** The set whose order is the one in which built-in recipes must run. */
  private static final String ORDER = "modern";

  private static final String UPGRADE = "upgrade";

  private static final String DEPRECATIONS = "deprecations";

  /** The sets that lead to every recipe that is read on demand. */
  private static final List<String> ROOTS = List.of(UPGRADE, ORDER, "signals");

  /** Lists that each name the next twice grow exponentially. */
  private static final int MOST_STEPS = 10_000;

  private final RecipeSources sources;
  private final Map<String, Recipe> recipes = new TreeMap<>();
  private final Map<String, Recipe> displaced = new HashMap<>();
  private final Map<String, DeclaredRecipe> declared = new TreeMap<>();
  private final OnDemandRecipes onDemand;
  private final Map<DeclaredRecipe, List<RecipeStep>> flattened = new HashMap<>();
  private final Memo memo = new Memo();

  private RecipeCatalog(RecipeSources sources) {
    this.sources = sources;
    this.onDemand = new OnDemandRecipes(sources);
    for (Recipe recipe : sources.provided(Recipe.class)) {
      Recipe other = recipes.put(recipe.info().name(), recipe);
      if (other != null && givesWay(other, recipe)) {
        displaced.put(other.info().name(), other);
      } else if (other != null) {
        throw new UsageException(
            other.getClass().getName()
                + " and "
                + recipe.getClass().getName()
                + " are both called '"
                + recipe.info().name()
                + "'");
      }
    }
    for (YamlValue document : sources.documents()) {
      DeclaredRecipe recipe = new DeclaredRecipe(document, false);
      String name = recipe.info().name();
      DeclaredRecipe other = declared.put(name, recipe);
      if (other != null
          || (recipes.containsKey(name)
              && (ReservedNames.contains(name) || isFromJar(recipes.get(name))))) {
        throw recipe.name.fault(
            "the name '"
                + name
                + "' is taken"
                + (other == null ? "" : ", at " + other.name.place()));
      }
    }
    declared.values().forEach(recipe -> flatten(recipe, List.of()));
  }

  private static boolean givesWay(Recipe earlier, Recipe later) {
    return !ReservedNames.contains(earlier.info().name())
        && !isFromJar(earlier)
        && isFromJar(later);
  }

  private static boolean isFromJar(Recipe recipe) {
    return recipe.getClass().getClassLoader() != RecipeCatalog.class.getClassLoader();
  }

  public static RecipeCatalog builtIn() {
    return of(RecipeSources.of(List.of()));
  }

  public static RecipeCatalog of(RecipeSources sources) {
    return new RecipeCatalog(sources);
  }

  /** The recipes that are written in Java. */
  public Collection<Recipe> recipes() {
    return Collections.unmodifiableCollection(recipes.values());
  }

  public Optional<Recipe> recipe(String name) {
    return Optional.ofNullable(recipes.get(name));
  }

  /** The sets and recipes that are written in YAML, by name. */
  public Map<String, DeclaredRecipe> declared() {
    return memo.get(
        DeclaredRecipe.class,
        () -> {
          Map<String, DeclaredRecipe> all = new TreeMap<>(declared);
          ROOTS.stream()
              .flatMap(onDemand::from)
              .forEach(recipe -> all.putIfAbsent(recipe.info().name(), recipe));
          return Collections.unmodifiableMap(all);
        });
  }

  /** The names that a team's recipes have taken from built-in ones. */
  public List<String> shadowing() {
    return declared.keySet().stream()
        .filter(name -> recipes.containsKey(name) || onDemand.named(name).isPresent())
        .toList();
  }

  /** Whether a declared recipe finds its sites itself, as opposed to a set. */
  public boolean isMadeOfBlocks(DeclaredRecipe recipe) {
    return blocks().keySet().containsAll(recipe.members());
  }

  /** The steps, a team's too, whose sites a version of Angular breaks. */
  public List<RecipeStep> breakingSteps() {
    return arranged(
        Stream.concat(onDemand.named(UPGRADE).stream(), declared.values().stream())
            .flatMap(recipe -> flatten(recipe, List.of()).stream())
            .filter(step -> step.recipe().breakingChange().isPresent())
            .toList());
  }

  /** For each declared recipe, the names under which its findings are reported, in order. */
  public Map<String, List<String>> sets() {
    Map<String, List<String>> sets = new TreeMap<>();
    declared()
        .keySet()
        .forEach(
            name ->
                sets.put(
                    name, steps(List.of(name)).stream().map(RecipeStep::name).distinct().toList()));
    return sets;
  }

  /** The building blocks by name. Few runs need them, so they load on first use. */
  public Map<String, BuildingBlock> blocks() {
    return memo.get(
        BuildingBlock.class,
        () ->
            Collections.unmodifiableMap(
                new TreeMap<>(
                    sources.provided(BuildingBlock.class).stream()
                        .collect(
                            Collectors.toMap(
                                block -> block.info().name(),
                                block -> block,
                                (first, later) -> first)))));
  }

  /**
   * The steps for some recipes and sets, each once. Built-in recipes run in their own order,
   * whichever way they are listed; every other step keeps its place.
   */
  public List<RecipeStep> steps(List<String> names) {
    return arranged(
        names.stream()
            .flatMap(
                name ->
                    named(name, false, List.of())
                        .orElseThrow(() -> new UsageException(unknown(name, Set.of())))
                        .stream())
            .toList());
  }

  /** The steps of a declared recipe as if its own preconditions held everywhere. */
  public List<RecipeStep> stepsWithoutPreconditions(DeclaredRecipe recipe) {
    return arranged(listed(recipe, List.of()));
  }

  private Optional<List<RecipeStep>> named(String name, boolean byBuiltIn, List<String> trail) {
    Optional<DeclaredRecipe> own = Optional.ofNullable(declared.get(name));
    if (own.isPresent() && !byBuiltIn) {
      return Optional.of(flatten(own.get(), trail));
    }
    Optional<Recipe> java =
        byBuiltIn
            ? Optional.ofNullable(displaced.get(name))
                .or(() -> recipe(name).filter(it -> !isFromJar(it)))
            : recipe(name);
    return java.map(recipe -> List.of(RecipeStep.of(recipe)))
        .or(
            () ->
                onDemand
                    .named(name)
                    .or(() -> own.filter(it -> ReservedNames.contains(name)))
                    .map(recipe -> flatten(recipe, List.of())));
  }

  private List<RecipeStep> flatten(DeclaredRecipe recipe, List<String> trail) {
    String name = recipe.info().name();
    List<RecipeStep> steps = flattened.get(recipe);
    if (steps == null) {
      steps =
          listed(recipe, Stream.concat(trail.stream(), Stream.of(name)).toList()).stream()
              .map(
                  step ->
                      recipe
                          .precondition
                          .map(
                              guard ->
                                  new RecipeStep(
                                      new GuardedRecipe(step.recipe(), guard), step.options()))
                          .orElse(step))
              .distinct()
              .toList();
      if (steps.size() > MOST_STEPS) {
        throw recipe.name.fault(name + " has more than " + MOST_STEPS + " steps");
      }
      flattened.put(recipe, steps);
    }
    return steps;
  }

  private List<RecipeStep> listed(DeclaredRecipe owner, List<String> trail) {
    return owner.items.stream().flatMap(item -> resolve(owner, item, trail).stream()).toList();
  }

  private List<RecipeStep> resolve(
      DeclaredRecipe owner, DeclaredRecipe.Item item, List<String> trail) {
    String name = item.name().text();
    if (trail.contains(name) && !owner.builtIn) {
      throw item.name()
          .fault(
              "the recipes form a cycle: "
                  + String.join(" -> ", trail.subList(trail.indexOf(name), trail.size()))
                  + " -> "
                  + name);
    }
    List<RecipeStep> steps = named(name, owner.builtIn, trail).orElse(null);
    if (steps == null) {
      BuildingBlock block =
          Optional.ofNullable(blocks().get(name))
              .orElseThrow(() -> item.name().fault(unknown(name, blocks().keySet())));
      YamlValue settings =
          item.settings()
              .orElseThrow(
                  () ->
                      item.name()
                          .fault(name + " needs settings: " + String.join(", ", block.keys())));
      return List.of(RecipeStep.of(new BlockUse(owner, block, settings)));
    }
    for (YamlValue.Entry option : item.settings().map(YamlValue::entries).orElse(List.of())) {
      if (!recipes.containsKey(name)) {
        throw option.key().fault(name + " is a list of recipes, and takes no options");
      }
      RecipeStep step = steps.get(0);
      String value = option.value().text();
      steps = List.of(option.key().blamedFor(() -> step.with(option.key().text(), value)));
    }
    return steps;
  }

  private List<RecipeStep> arranged(List<RecipeStep> listed) {
    Map<Recipe, RecipeStep> merged = new LinkedHashMap<>();
    listed.forEach(
        step ->
            merged.merge(
                step.recipe(),
                step,
                (first, later) ->
                    new RecipeStep(first.recipe(), first.options().and(later.options()))));
    List<String> order =
        onDemand.named(ORDER).stream()
            .flatMap(set -> set.members().stream())
            .flatMap(name -> name.equals(DEPRECATIONS) ? onDemand.members(name) : Stream.of(name))
            .filter(name -> !declared.containsKey(name))
            .toList();
    // Of two uses of a recipe, the one under preconditions goes first, or the other would leave it
    // nothing.
    Iterator<RecipeStep> builtIn =
        merged.values().stream()
            .filter(step -> order.contains(step.name()))
            .sorted(
                Comparator.comparingInt((RecipeStep step) -> order.indexOf(step.name()))
                    .thenComparing(step -> !(step.recipe() instanceof GuardedRecipe)))
            .iterator();
    List<RecipeStep> steps = new ArrayList<>(merged.values());
    steps.replaceAll(step -> order.contains(step.name()) ? builtIn.next() : step);
    steps.sort(
        Comparator.comparing(step -> recipes.getOrDefault(step.name(), step.recipe()).runsLast()));
    return List.copyOf(steps);
  }

  private String unknown(String name, Set<String> alsoKnown) {
    if (blocks().containsKey(name)) {
      return name + " is a building block; give it settings in a recipe of ngshift.yml";
    }
    String suggestion =
        Suggestions.didYouMean(
            name,
            Stream.of(recipes.keySet(), declared().keySet(), alsoKnown)
                .flatMap(Set::stream)
                .toList());
    return "no recipe is called '"
        + name
        + "'"
        + (suggestion.isEmpty() ? "; 'ngshift recipes' lists them" : suggestion);
  }
}
