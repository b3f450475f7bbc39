package dev.ngshift.cli;

import dev.ngshift.engine.recipe.BuildingBlock;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.DeclaredReason;
import dev.ngshift.engine.recipe.DeclaredRecipe;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows one recipe, set, building block or reason. */
@Command(name = "explain", description = "Shows one recipe, with examples, or one reason.")
final class ExplainCommand implements Callable<Integer> {
  private static final String REMEDY = "## What to do\n\n";

  private final Console console;

  @Parameters(paramLabel = "NAME", description = "A recipe, a set, a building block or a reason.")
  String name = "";

  @Mixin CatalogOptions sources = new CatalogOptions();

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Map<String, String> pages = pages(sources.catalog(sources.nearestConfiguration(Path.of("."))));
    String page = pages.get(name);
    if (page == null) {
      throw new UsageException(
          "no recipe or reason is called '"
              + name
              + "'"
              + Suggestions.didYouMean(name, pages.keySet()));
    }
    page =
        page.contains(REMEDY)
            ? page.replace(REMEDY, ReasonExample.sectionFor(name) + REMEDY)
            : page;
    console.out().print(page.replaceAll("[\\p{Cc}&&[^\n\t]]", "?"));
    return ExitStatus.DONE;
  }

  /** Each page by the name that asks for it. */
  static Map<String, String> pages(RecipeCatalog catalog) {
    Map<String, String> pages = reasons(catalog);
    catalog
        .recipes()
        .forEach(recipe -> pages.put(recipe.info().name(), RecipePage.of(recipe.info())));
    catalog
        .blocks()
        .forEach(
            (name, block) -> {
              pages.put(
                  name,
                  RecipePage.of(block.info())
                      + "\n## Keys\n\n"
                      + String.join(", ", block.keys())
                      + ", "
                      + String.join(", ", BuildingBlock.commonKeys())
                      + "\n");
            });
    catalog
        .declared()
        .forEach(
            (name, recipe) ->
                pages.put(name, RecipePage.of(recipe.info()) + runs(catalog, recipe)));
    return pages;
  }

  /** A recipe that describes itself and lists only building blocks has nothing to add. */
  private static String runs(RecipeCatalog catalog, DeclaredRecipe recipe) {
    return catalog.isMadeOfBlocks(recipe)
            && !recipe.info().description().isEmpty()
            && !recipe.testCases().isEmpty()
        ? ""
        : recipe.members().stream()
            .map(member -> "- " + member + "\n")
            .collect(Collectors.joining("", "\n## Runs\n\n", ""));
  }

  /** The page of each reason, by its code. */
  static Map<String, String> reasons(RecipeCatalog catalog) {
    Map<String, String> pages = new TreeMap<>();
    BiConsumer<String, List<? extends Reason>> add =
        (owner, all) ->
            all.forEach(
                reason ->
                    pages.putIfAbsent(
                        reason.code(),
                        ("# %s\n\nA reason of %s.\n\n%s\n\n" + REMEDY + "%s\n")
                            .formatted(reason.code(), owner, reason.summary(), reason.advice())));
    add.accept("any recipe", List.of(CommonReason.values()));
    add.accept("YAML recipes", List.of(DeclaredReason.values()));
    catalog.recipes().forEach(recipe -> add.accept(recipe.info().name(), recipe.info().reasons()));
    catalog.declared().forEach((name, recipe) -> add.accept(name, recipe.info().reasons()));
    catalog
        .blocks()
        .values()
        .forEach(block -> add.accept("building blocks", block.info().reasons()));
    return pages;
  }
}
