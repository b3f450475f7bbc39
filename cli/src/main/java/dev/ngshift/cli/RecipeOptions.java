package dev.ngshift.cli;

import dev.ngshift.cli.config.Configuration;
import dev.ngshift.cli.config.OptionValues;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.workspace.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose and configure recipes. */
final class RecipeOptions {
  @Option(
      names = {"-r", "--recipe"},
      split = ",",
      paramLabel = "NAME",
      description =
          "Recipes or sets to run. Repeatable. Default: those of the configuration, else core.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--option",
      paramLabel = "RECIPE.KEY=VALUE",
      description = "Sets an option of a recipe, or library-api=keep|break. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--accept",
      paramLabel = "REASON[:SYMBOL]",
      description =
          "Also apply the review fixes that have just this reason, or this reason and cause. Repeatable.")
  List<String> accepted = new ArrayList<>();

  @Mixin CatalogOptions sources = new CatalogOptions();

  /** What a run is to do. */
  record Choice(List<RecipeStep> steps, boolean breaksLibraryApi, List<Acceptance.Rule> accepted) {}

  /**
   * An option of the command line wins over that of a recipe list, and that over the
   * configuration's.
   */
  Choice choose(Configuration configuration) {
    RecipeCatalog catalog = sources.catalog(configuration);
    OptionValues configured = new OptionValues(catalog);
    configuration
        .options()
        .forEach(
            option ->
                option.place().blamedFor(() -> configured.set(option.name(), option.value())));
    OptionValues given = new OptionValues(catalog);
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2) {
        throw new UsageException("--option: '" + setting + "' is not of the form RECIPE.KEY=VALUE");
      }
      given.set(parts[0], parts[1]);
    }
    List<String> defaults = configuration.recipes().stream().map(YamlValue::text).toList();
    configuration
        .recipes()
        .forEach(name -> name.blamedFor(() -> catalog.steps(List.of(name.text()))));
    List<RecipeStep> steps =
        catalog
            .steps(!names.isEmpty() ? names : !defaults.isEmpty() ? defaults : List.of("core"))
            .stream()
            .map(
                step ->
                    new RecipeStep(
                        step.recipe(),
                        configured.of(step.name()).and(step.options()).and(given.of(step.name()))))
            .toList();
    return new Choice(
        steps,
        given.breaksLibraryApi().or(configured::breaksLibraryApi).orElse(false),
        rules(configuration, catalog));
  }

  private List<Acceptance.Rule> rules(Configuration configuration, RecipeCatalog catalog) {
    List<Acceptance.Rule> rules = new ArrayList<>();
    if (!accepted.isEmpty() || !configuration.accepted().isEmpty()) {
      Set<String> reasons = ExplainCommand.reasons(catalog).keySet();
      configuration
          .accepted()
          .forEach(
              rule -> rules.add(rule.blamedFor(() -> Acceptance.Rule.of(rule.text(), reasons))));
      accepted.forEach(rule -> rules.add(Acceptance.Rule.of(rule, reasons)));
    }
    return rules;
  }

  List<String> asArguments() {
    List<String> arguments = new ArrayList<>(sources.asArguments());
    arguments.addAll(names.isEmpty() ? List.of() : List.of("--recipe", String.join(",", names)));
    settings.forEach(setting -> arguments.addAll(List.of("--option", setting)));
    accepted.forEach(rule -> arguments.addAll(List.of("--accept", rule)));
    return arguments;
  }
}
