package dev.ngshift.cli;

import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.workspace.AngularVersion;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Lists the recipes and sets. */
@Command(name = "recipes", description = "Lists the recipes and the sets.")
final class RecipesCommand implements Callable<Integer> {
  private final Console console;

  RecipesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    RecipeCatalog catalog = RecipeCatalog.builtIn();
    PrintStream out = console.out();
    out.printf("%-26s %-8s %s%n", "Recipe", "Angular", "Does");
    for (Recipe recipe : catalog.recipes()) {
      RecipeInfo info = recipe.info();
      out.printf(
          "%-26s %-8s %s%n",
          info.name(),
          info.needs().equals(AngularVersion.ANY) ? "any" : info.needs() + "+",
          info.title());
    }
    out.printf("%n%-26s %s%n", "Set", "Recipes");
    catalog
        .sets()
        .forEach((name, members) -> out.printf("%-26s %s%n", name, String.join(", ", members)));
    out.printf("%nMore on one: ngshift explain NAME%n");
    return ExitStatus.DONE;
  }
}
