package dev.ngshift.engine.testing;

import dev.ngshift.engine.recipe.DeclaredRecipe;
import dev.ngshift.engine.recipe.RecipeStep;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Runs the examples of recipes that are written in YAML. Internal. */
public final class DeclaredExamples {
  private static final String ANGULAR = "21.2.0";

  private DeclaredExamples() {}

  /** Throws {@link AssertionError} unless the steps do what the example says. */
  public static Outcome check(List<RecipeStep> steps, DeclaredRecipe.TestCase testCase) {
    RecipeTester plain = RecipeTester.of(steps).includingReview();
    RecipeTester tester = testCase.angular().map(plain::angular).orElse(plain);
    if (!testCase.packages().isEmpty()) {
      Map<String, String> versions = new TreeMap<>(testCase.packages());
      versions.put("@angular/core", testCase.angular().orElse(ANGULAR));
      tester =
          tester.withFiles(
              versions.entrySet().stream()
                  .map(entry -> "\"%s\": \"%s\"".formatted(entry.getKey(), entry.getValue()))
                  .collect(
                      Collectors.joining(", ", "--- package.json\n{\"dependencies\": {", "}}\n")));
    }
    Outcome outcome = tester.converts(testCase.example().before(), testCase.example().after());
    int found = outcome.findings().size();
    int expected = testCase.findings().orElse(found);
    if (expected != found) {
      throw new AssertionError(
          "expected "
              + expected
              + (expected == 1 ? " finding" : " findings")
              + ", but got "
              + found);
    }
    return outcome;
  }
}
