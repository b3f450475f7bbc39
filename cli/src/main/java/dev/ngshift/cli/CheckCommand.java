package dev.ngshift.cli;

import dev.ngshift.cli.baseline.BaselineFile;
import dev.ngshift.cli.baseline.Drift;
import dev.ngshift.cli.git.ChangedFiles;
import dev.ngshift.cli.report.Fixes;
import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.workspace.WorkspaceRoot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Keeps migrated code from sliding back. */
@Command(
    name = "check",
    sortOptions = false,
    description = "Fails on findings that the baseline lacks.")
final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Mixin RunOptions run = new RunOptions();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description =
          "Default: that of the configuration, else ngshift-baseline.json in the workspace.")
  @Nullable Path baselinePath;

  @Option(names = "--write-baseline", description = "Record today's findings.")
  boolean write;

  @Option(
      names = "--prune-baseline",
      description = "Remove the entries of sites that are gone, and add none.")
  boolean prune;

  @Option(names = "--fail-on-stale", description = "Also fail on entries of sites that are gone.")
  boolean failOnStale;

  @Option(
      names = "--since",
      paramLabel = "REF",
      description = "Look only at files that changed since a git ref.")
  @Nullable String since;

  @Mixin OutputOptions output = new OutputOptions();

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    output.validate();
    if (write && prune) {
      throw new UsageException("--write-baseline and --prune-baseline exclude each other");
    }
    Path root = WorkspaceRoot.of(run.folder());
    Path path =
        baselinePath != null
            ? baselinePath
            : run.configuration().baseline().orElse(root.resolve("ngshift-baseline.json"));
    BaselineFile baseline = BaselineFile.read(path);
    Predicate<String> changed =
        since == null ? file -> true : ChangedFiles.since(since, root, console.environment());
    try (Analysis analysis = new Analysis(console, run)) {
      output.spare(analysis.snapshot(), path);
      Result result = analysis.run(analysis.selection());
      analysis.tellProblems(result);
      Drift drift = Drift.of(result, baseline, changed);
      boolean complete = result.problems().isEmpty();
      if (complete) {
        drift = update(baseline, path, drift);
      } else if (write || prune) {
        console.tell("the baseline is left as it was, since not every file could be analysed");
      }
      output.write(
          console,
          new Report(
              narrowed(analysis, result, drift.fresh()),
              false,
              Optional.empty(),
              run.asArguments(),
              Main.version(),
              Optional.of(drift)));
      boolean fails = !drift.fresh().isEmpty() || (failOnStale && !drift.stale().isEmpty());
      return !complete ? ExitStatus.FAILED : fails ? ExitStatus.DRIFT : ExitStatus.DONE;
    }
  }

  /** Changes the baseline as the options ask, and gives the drift that is left. */
  private Drift update(BaselineFile baseline, Path path, Drift drift) {
    String removed = drift.stale().size() + " removed";
    Drift left = drift;
    if (write) {
      boolean created = !Files.exists(path);
      left = drift.recordedIn(baseline);
      console.tell("wrote " + path + ": " + drift.fresh().size() + " added, " + removed);
      if (created) {
        console.tell(
            "its blank lines keep merges apart, so keep formatters off it: add "
                + path.getFileName()
                + " to .prettierignore, or your formatter's like");
      }
    } else if (prune && !drift.stale().isEmpty()) {
      left = drift.prunedFrom(baseline);
      console.tell("pruned " + path + ": " + removed);
    } else if (!drift.fresh().isEmpty() && !Files.exists(path)) {
      console.tell(
          "there is no " + path + ", so every finding is new; --write-baseline records them");
    }
    return left;
  }

  /** The result with only some findings, and only the changes that their fixes make. */
  private static Result narrowed(Analysis analysis, Result all, List<ReportedFinding> fresh) {
    if (fresh.size() == all.findings().size()) {
      return all;
    }
    Set<FindingId> wanted =
        fresh.stream()
            .flatMap(finding -> finding.fix().stream())
            .flatMap(fix -> Fixes.withRequired(fix).stream())
            .flatMap(fix -> fix.findings().stream())
            .map(ReportedFinding::id)
            .collect(Collectors.toSet());
    if (wanted.isEmpty()) {
      return new Result(
          all.before(), all.before(), all.recipes(), fresh, List.of(), List.of(), all.problems());
    }
    Result some =
        analysis.run(
            analysis
                .selection()
                .asking(
                    fix ->
                        fix.findings().stream()
                            .map(ReportedFinding::id)
                            .anyMatch(wanted::contains)));
    return new Result(
        all.before(),
        some.after(),
        all.recipes(),
        fresh,
        some.steps(),
        some.changes(),
        all.problems());
  }
}
