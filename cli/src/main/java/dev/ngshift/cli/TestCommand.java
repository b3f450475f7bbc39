package dev.ngshift.cli;

import dev.ngshift.cli.config.Configuration;
import dev.ngshift.cli.report.Printable;
import dev.ngshift.engine.recipe.DeclaredRecipe;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.recipe.RecipeStep;
import dev.ngshift.engine.testing.DeclaredExamples;
import dev.ngshift.engine.testing.RecipeTester;
import dev.ngshift.engine.workspace.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the examples of a team's recipes. */
@Command(
    name = "test",
    sortOptions = false,
    description = "Runs the examples of your own recipes, each in a scratch workspace.")
final class TestCommand implements Callable<Integer> {
  private final Console console;
  private int passed;
  private int failed;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "Where to look for ngshift.yml. Default: the current folder.")
  Path folder = Path.of(".");

  @Option(
      names = {"-r", "--recipe"},
      split = ",",
      paramLabel = "NAME",
      description = "Default: every recipe that is not built in.")
  List<String> names = new ArrayList<>();

  @Mixin CatalogOptions sources = new CatalogOptions();

  TestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    RecipeCatalog catalog = sources.catalog(sources.nearestConfiguration(folder));
    Set<String> own = namesIn(catalog);
    own.removeAll(namesIn(RecipeCatalog.builtIn()));
    own.addAll(catalog.shadowing());
    if (names.isEmpty() && own.isEmpty()) {
      throw new UsageException(
          "found no recipe of your own, in " + Configuration.FILE + " or on --recipe-path");
    }
    // A built-in set has no examples but those of its members.
    List<String> chosen =
        names.stream()
            .flatMap(
                name ->
                    (own.contains(name)
                            ? List.of(name)
                            : catalog.sets().getOrDefault(name, List.of(name)))
                        .stream())
            .toList();
    for (String name : names.isEmpty() ? own : chosen) {
      List<RecipeStep> steps = catalog.steps(List.of(name));
      DeclaredRecipe declared = catalog.declared().get(name);
      List<DeclaredRecipe.TestCase> testCases =
          declared != null
              ? declared.testCases()
              : steps.get(0).recipe().info().examples().stream()
                  .map(
                      example ->
                          new DeclaredRecipe.TestCase(
                              "in Java", example, Optional.empty(), Optional.empty()))
                  .toList();
      if (testCases.isEmpty()) {
        // Patterns are parsed when they first run.
        RecipeTester.of(steps).expectingFaults().run("");
        console.out().println("none  " + name + " has no examples");
      }
      for (DeclaredRecipe.TestCase testCase : testCases) {
        // An example that names no file cannot be expected to meet a precondition.
        boolean bare = declared != null && !testCase.example().before().startsWith("--- ");
        run(
            name,
            declared != null && bare ? catalog.stepsWithoutPreconditions(declared) : steps,
            testCase);
      }
    }
    console.out().println(passed + " passed, " + failed + " failed");
    return failed == 0 ? ExitStatus.DONE : ExitStatus.DRIFT;
  }

  private static Set<String> namesIn(RecipeCatalog catalog) {
    return Stream.concat(
            catalog.declared().keySet().stream(),
            catalog.recipes().stream().map(recipe -> recipe.info().name()))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void run(String name, List<RecipeStep> steps, DeclaredRecipe.TestCase testCase) {
    Optional<String> fault = Optional.empty();
    try {
      DeclaredExamples.check(steps, testCase);
    } catch (AssertionError e) {
      fault = Optional.of(String.valueOf(e.getMessage()));
    }
    console
        .out()
        .println(
            Printable.line(
                (fault.isEmpty() ? "ok    " : "FAIL  ") + name + " (" + testCase.place() + ")"));
    fault.stream()
        .flatMap(String::lines)
        .forEach(line -> console.out().println("      " + Printable.line(line)));
    passed += fault.isEmpty() ? 1 : 0;
    failed += fault.isEmpty() ? 0 : 1;
  }
}
