package dev.ngshift.cli.report;

import dev.ngshift.engine.edit.FormatSettings;
import dev.ngshift.engine.recipe.Options;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The command lines that reports suggest. */
final class NextCommand {
  private NextCommand() {}

  /** A command on the scope and recipes of the report. */
  static String forRun(Report report, String command, String... flags) {
    List<String> words = new ArrayList<>(List.of("ngshift", command));
    words.addAll(report.arguments());
    Stream.of(flags).filter(flag -> !report.arguments().contains(flag)).forEach(words::add);
    return Printable.line(Printable.command(words));
  }

  /** The command that writes what a plan showed, with the workspace's formatter if it has one. */
  static String toApply(Report report) {
    Workspace workspace = report.result().workspace();
    String formatter =
        FormatSettings.of(workspace).prettier() && workspace.versionOf("prettier").isPresent()
            ? "npx prettier --write"
            : workspace.exists("biome.json") && workspace.versionOf("@biomejs/biome").isPresent()
                ? "npx biome format --write --no-errors-on-unmatched"
                : "";
    return formatter.isEmpty() || report.arguments().contains("--format-with")
        ? forRun(report, "apply")
        : forRun(report, "apply", "--format-with", formatter);
  }

  /**
   * The command that applies a finding's fix, limited to the files that it needs; without a fix,
   * the one that explains why.
   */
  static String forFinding(Report report, ReportedFinding finding) {
    ProposedFix fix = finding.fix().orElse(null);
    if (fix == null) {
      return Printable.command(List.of("ngshift", "explain", finding.reason().code()));
    }
    // A recipe that has options from the list around it does the same only as part of that list.
    boolean alone =
        report.result().recipes().stream()
            .filter(step -> step.name().equals(finding.recipe()))
            .allMatch(step -> step.options().equals(Options.DEFAULTS));
    List<String> words = new ArrayList<>(List.of("ngshift", "apply"));
    for (Iterator<String> given = report.arguments().iterator(); given.hasNext(); ) {
      String word = given.next();
      if (word.equals("--include") || (alone && word.equals("--recipe"))) {
        given.next();
      } else if (!word.equals("--include-review")) {
        words.add(word);
      }
    }
    words.addAll(alone ? List.of("--recipe", finding.recipe()) : List.of());
    Set<String> paths = new TreeSet<>(Set.of(finding.file()));
    Fixes.withRequired(fix).forEach(part -> paths.addAll(part.paths()));
    // Globs have no escapes, but a question mark matches any of their signs.
    paths.forEach(
        path -> words.addAll(List.of("--include", path.replaceAll("^-|[*{\\\\\\p{Cc}]", "?"))));
    words.addAll(finding.safety() == Safety.REVIEW ? List.of("--include-review") : List.of());
    return Printable.line(Printable.command(words));
  }
}
