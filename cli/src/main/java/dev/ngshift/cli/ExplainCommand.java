package dev.ngshift.cli;

import dev.ngshift.engine.recipe.RecipeCatalog;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Shows one recipe, set or reason. */
@Command(name = "explain", description = "Shows one recipe, with examples, or one reason.")
final class ExplainCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "NAME", description = "A recipe, a set or a reason.")
  String name = "";

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console.out().print(RecipePage.explain(RecipeCatalog.builtIn(), name));
    return ExitStatus.DONE;
  }
}
