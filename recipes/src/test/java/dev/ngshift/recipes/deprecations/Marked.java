package dev.ngshift.recipes.deprecations;

import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.testing.Outcome;
import dev.ngshift.engine.testing.RecipeTester;
import java.util.List;

/** Runs the set on a text in which each change is written {@code «old|new»}. */
final class Marked {
  private static final String CHANGE = "«([^»]*?)\\|([^»|]*)»";

  private Marked() {}

  static RecipeTester on(String angular, String rxjs) {
    return RecipeTester.of(RecipeCatalog.builtIn().steps(List.of("deprecations")))
        .angular(angular)
        .withFiles(
            "--- package.json\n{\"dependencies\": {\"@angular/core\": \"%s\", \"rxjs\": \"%s\"}}\n"
                .formatted(angular, rxjs));
  }

  /** Checks the changes, and gives the reasons of the findings that are not safe. */
  static List<String> converts(String marked) {
    return reasons(
        on("21.2.0", "7.8.0")
            .converts(marked.replaceAll(CHANGE, "$1"), marked.replaceAll(CHANGE, "$2")));
  }

  static List<String> reasons(Outcome outcome) {
    return outcome.findings().stream()
        .filter(finding -> finding.safety() != Safety.SAFE)
        .map(finding -> finding.reason().code())
        .toList();
  }
}
