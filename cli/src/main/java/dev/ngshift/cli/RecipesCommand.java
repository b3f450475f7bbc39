package dev.ngshift.cli;

import dev.ngshift.cli.report.Printable;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.workspace.AngularVersion;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Lists the recipes, sets and building blocks. */
@Command(name = "recipes", description = "Lists the recipes, the sets and the building blocks.")
final class RecipesCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "Where to look for ngshift.yml. Default: the current folder.")
  Path folder = Path.of(".");

  @Mixin CatalogOptions sources = new CatalogOptions();

  RecipesCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    RecipeCatalog catalog = sources.catalog(sources.nearestConfiguration(folder));
    row("Recipe", "%-8s %s".formatted("Angular", "Does"));
    for (Recipe recipe : catalog.recipes()) {
      RecipeInfo info = recipe.info();
      row(
          info.name(),
          "%-8s %s"
              .formatted(
                  info.needs().equals(AngularVersion.ANY) ? "any" : info.needs() + "+",
                  info.title()));
    }
    console.out().println();
    row("Set or YAML recipe", "Runs");
    catalog
        .declared()
        .forEach(
            (name, recipe) ->
                row(
                    name,
                    catalog.isMadeOfBlocks(recipe) && !recipe.info().title().equals(name)
                        ? recipe.info().title()
                        : String.join(", ", new LinkedHashSet<>(recipe.members()))));
    console.out().println();
    row("Building block", "Does");
    catalog.blocks().forEach((name, block) -> row(name, block.info().title()));
    console.out().printf("%nMore on one: ngshift explain NAME%n");
    return ExitStatus.DONE;
  }

  private void row(String name, String rest) {
    console.out().printf("%-26s %s%n", Printable.line(name), Printable.line(rest));
  }
}
