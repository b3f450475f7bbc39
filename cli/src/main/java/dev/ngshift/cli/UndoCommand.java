package dev.ngshift.cli;

import dev.ngshift.cli.report.Printable;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.workspace.WorkspaceRoot;
import dev.ngshift.engine.write.WriteSession;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Takes back the last apply. */
@Command(
    name = "undo",
    description = "Restores what the last apply changed, unless it was edited since.")
final class UndoCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "The workspace, or a folder in it. Default: the current folder.")
  Path folder = Path.of(".");

  // Scripts pass one set of options to every command; the journal depends on neither of these.
  @picocli.CommandLine.Option(names = "--cache-dir", hidden = true)
  @Nullable Path cacheFolder;

  @picocli.CommandLine.Option(names = "--no-cache", hidden = true)
  boolean noCache;

  UndoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    try (WriteSession session = Writing.open(console, folder)) {
      if (session.tookBackApply()) {
        // The interrupted apply is what the user wants undone, not the one before it as well.
        return ExitStatus.DONE;
      }
      List<String> restored =
          session
              .undo()
              .orElseThrow(
                  () ->
                      new UsageException(
                          "nothing to undo: no apply is recorded for " + WorkspaceRoot.of(folder)));
      console
          .out()
          .println(
              restored.isEmpty()
                  ? "The files are already as they were before the last apply."
                  : "Restored " + Printable.count(restored.size(), "file") + ".");
    }
    return ExitStatus.DONE;
  }
}
