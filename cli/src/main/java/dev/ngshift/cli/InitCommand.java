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
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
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
    WholeFile.write(
        file,
        StarterConfiguration.of(workspace, RecipeCatalog.builtIn().steps(List.of("core")))
            .getBytes(StandardCharsets.UTF_8));
    console.out().println("Wrote " + Printable.line(file.toString()) + ".\nNext: ngshift plan");
    return ExitStatus.DONE;
  }
}
