package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.DeclaredRecipe;
import dev.ngshift.engine.recipe.Recipe;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.workspace.AngularVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Keeps {@code docs/recipes} what the recipes say of themselves. With {@code -DwritePages} it
 * writes the pages.
 */
class RecipePagesTest {
  private static final Path FOLDER = Path.of("..", "docs", "recipes");

  private static Map<String, String> pages() {
    RecipeCatalog catalog = RecipeCatalog.builtIn();
    Map<String, String> pages = new TreeMap<>();
    StringBuilder index =
        new StringBuilder(
            "# Recipes\n\nThese pages are generated from the recipes; `ngshift explain NAME` prints the same.\n\n| Recipe | Angular | Sets | Does |\n|---|---|---|---|\n");
    List<RecipeInfo> recipes =
        Stream.concat(
                catalog.recipes().stream().map(Recipe::info),
                catalog.declared().values().stream()
                    .filter(catalog::isMadeOfBlocks)
                    .map(DeclaredRecipe::info))
            .sorted(Comparator.comparing(RecipeInfo::name))
            .toList();
    for (RecipeInfo info : recipes) {
      pages.put(info.name() + ".md", RecipePage.of(info));
      String sets =
          catalog.sets().entrySet().stream()
              .filter(set -> set.getValue().contains(info.name()))
              .map(Map.Entry::getKey)
              .filter(set -> !set.equals(info.name()))
              .collect(Collectors.joining(", "));
      index.append(
          "| [%s](%1$s.md) | %s | %s | %s |\n"
              .formatted(
                  info.name(),
                  info.needs().equals(AngularVersion.ANY) ? "any" : info.needs(),
                  sets,
                  info.title()));
    }
    index.append("\n## Reasons of any recipe\n\n");
    Stream.of(CommonReason.values())
        .forEach(
            reason ->
                index.append(
                    "- `%s`: %s %s\n".formatted(reason.code(), reason.summary(), reason.advice())));
    pages.put("README.md", index.toString());
    return pages;
  }

  @Test
  void theManualHasEachRecipesPage() throws IOException {
    Map<String, String> pages = pages();
    for (Map.Entry<String, String> page : pages.entrySet()) {
      if (System.getProperty("writePages") != null) {
        Files.writeString(Files.createDirectories(FOLDER).resolve(page.getKey()), page.getValue());
      }
      assertThat(FOLDER.resolve(page.getKey()))
          .as("docs/contributing.md says how to write the pages anew")
          .content(StandardCharsets.UTF_8)
          .isEqualTo(page.getValue());
    }
    assertThat(FOLDER.toFile().list()).containsExactlyInAnyOrderElementsOf(pages.keySet());
  }
}
