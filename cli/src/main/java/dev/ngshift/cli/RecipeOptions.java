package dev.ngshift.cli;

import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.workspace.UsageException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose and configure recipes. */
final class RecipeOptions {
  @Option(
      names = {"-r", "--recipe"},
      split = ",",
      paramLabel = "NAME",
      description = "Recipes or sets to run. Repeatable. Default: core.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--option",
      paramLabel = "RECIPE.KEY=VALUE",
      description = "Sets an option of a recipe. Repeatable.")
  List<String> settings = new ArrayList<>();

  List<RecipeStep> steps() {
    RecipeCatalog catalog = RecipeCatalog.builtIn();
    List<RecipeStep> steps = catalog.steps(names.isEmpty() ? List.of("core") : names);
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      int dot = equals < 0 ? -1 : setting.lastIndexOf('.', equals);
      if (dot < 0) {
        throw new UsageException("--option: '" + setting + "' is not of the form RECIPE.KEY=VALUE");
      }
      String key = setting.substring(dot + 1, equals);
      String value = setting.substring(equals + 1);
      List<String> meant =
          catalog.steps(List.of(setting.substring(0, dot))).stream()
              .map(step -> step.with(key, value).name())
              .toList();
      steps =
          steps.stream()
              .map(step -> meant.contains(step.name()) ? step.with(key, value) : step)
              .toList();
    }
    return steps;
  }

  List<String> asArguments() {
    List<String> arguments =
        new ArrayList<>(names.isEmpty() ? List.of() : List.of("--recipe", String.join(",", names)));
    settings.forEach(setting -> arguments.addAll(List.of("--option", setting)));
    return arguments;
  }
}
