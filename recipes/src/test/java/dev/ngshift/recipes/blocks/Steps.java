package dev.ngshift.recipes.blocks;

import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeSources;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Testers for the items of a {@code recipeList}. */
final class Steps {
  private Steps() {}

  static RecipeTester of(String... items) {
    return declared(
        "recipeList:\n"
            + Stream.of(items).map(item -> "  - " + item + "\n").collect(Collectors.joining()));
  }

  /** A tester for the recipe {@code t}, given its document from the third line on. */
  static RecipeTester declared(String rest) {
    RecipeTester tester = RecipeTester.of(catalog(rest).steps(List.of("t")));
    // The test itself makes up what such a step writes.
    return rest.contains("replace-code") ? tester.uncompiled() : tester;
  }

  static RecipeCatalog catalog(String rest) {
    return RecipeCatalog.of(
        RecipeSources.of(List.of())
            .and(YamlValue.parse("r.yml", "type: ngshift/v1/recipe\nname: t\n" + rest)));
  }

  /** Checks a conversion written as one text, in which each change is {@code «old|new»}. */
  static Outcome converts(RecipeTester tester, String marked) {
    String change = "«([^»]*?)\\|([^»|]*)»";
    return tester.converts(marked.replaceAll(change, "$1"), marked.replaceAll(change, "$2"));
  }
}
