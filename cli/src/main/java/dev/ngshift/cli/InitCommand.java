package dev.ngshift.cli;

import dev.ngshift.cli.config.Configuration;
import dev.ngshift.cli.config.StarterConfiguration;
import dev.ngshift.cli.report.Printable;
import dev.ngshift.engine.recipe.RecipeCatalog;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.engine.write.WholeFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a first configuration. */
@Command(name = "init", description = "Writes an ngshift.yml that fits the workspace.")
final class InitCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "The workspace, or a folder in it. Default: the current folder.")
  Path folder = Path.of(".");

  @Option(
      names = {"-r", "--recipe"},
      split = ",",
      paramLabel = "NAME",
      description = "The recipes or sets that plan, apply and check are to run. Default: core.")
  List<String> recipes = new ArrayList<>();

  InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Workspace workspace = Workspace.open(folder);
    Path file = workspace.root().resolve(Configuration.FILE);
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new UsageException(file + " exists already, and is left as it is");
    }
    List<String> names = recipes.isEmpty() ? List.of("core") : recipes;
    WholeFile.write(
        file,
        StarterConfiguration.of(workspace, names, RecipeCatalog.builtIn().steps(names))
            .getBytes(StandardCharsets.UTF_8));
    console.out().println("Wrote " + Printable.line(file.toString()) + ".");
    if (recipes.isEmpty()) {
      console
          .out()
          .println(
              "It runs the set core, with which a new @Input still passes 'ngshift check'. For all of today's Angular, list modern in its place, as 'ngshift init --recipe modern' does.");
    }
    console.out().println("Next: ngshift plan");
    return ExitStatus.DONE;
  }
}
