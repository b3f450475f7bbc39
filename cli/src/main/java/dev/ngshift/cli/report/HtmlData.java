package dev.ngshift.cli.report;

import static dev.ngshift.cli.report.Json.object;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.workspace.AngularVersion;
import dev.ngshift.engine.workspace.Project;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the page's script reads, as {@code types.d.ts} declares it. Whatever findings share is
 * stored once, and they refer to it by index.
 */
final class HtmlData {
  private static final int CONTEXT_LINES = 2;
  private static final int MOST_BLOCKERS = 3;
  private static final int MOST_CAUSES = 12;
  private static final int LONGEST_LINE = 1000;

  private final Report report;
  private final Result result;
  private final Map<String, Integer> files = new LinkedHashMap<>();
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final Map<Reason, Integer> reasons = new LinkedHashMap<>();
  private final Map<ProposedFix, Integer> fixes = new LinkedHashMap<>();
  private final Map<String, TreeSet<Integer>> shownLines = new HashMap<>();

  HtmlData(Report report) {
    this.report = report;
    this.result = report.result();
  }

  Object all() {
    Summary summary = new Summary(result);
    List<Object> findings = result.findings().stream().map(this::finding).toList();
    return object(
        "workspace",
        String.valueOf(result.workspace().root().getFileName()),
        "angular",
        result.workspace().version().toString(),
        "tool",
        report.toolVersion(),
        "analysed",
        result.before().scripts().size(),
        "changed",
        result.changes().size(),
        "written",
        report.written(),
        "verifiedBy",
        report.verifiedBy(),
        "verdict",
        report.drift().map(drift -> DriftText.verdict(report, drift)),
        "next",
        Optional.of(NextCommand.toApply(report))
            .filter(
                next ->
                    !report.written() && report.drift().isEmpty() && !result.changes().isEmpty()),
        "standing",
        report.drift().isPresent() ? List.of() : JsonReport.standing(result),
        "applications",
        JsonReport.applications(report),
        "sites",
        JsonReport.sites(summary),
        "causes",
        RootCauses.of(result).stream().limit(MOST_CAUSES).map(JsonReport::cause).toList(),
        "recipes",
        summary.recipes().stream()
            .map(
                recipe ->
                    object(
                        "name",
                        recipe.name(),
                        "title",
                        recipe.title(),
                        "modern",
                        report.drift().isPresent() ? 0 : summary.modern(recipe.name())))
            .toList(),
        "problems",
        result.problems().stream()
            .map(problem -> object("file", problem.file(), "message", problem.message()))
            .toList(),
        "findings",
        findings,
        "files",
        files.keySet().stream().map(this::file).toList(),
        "texts",
        texts.keySet(),
        "reasons",
        reasons.keySet().stream()
            .map(
                reason ->
                    object(
                        "code",
                        reason.code(),
                        "summary",
                        reason.summary(),
                        "advice",
                        reason.advice()))
            .toList(),
        "fixes",
        fixes.keySet().stream().map(HtmlData::diffs).toList());
  }

  private static <T> int index(Map<T, Integer> table, T value) {
    table.putIfAbsent(value, table.size());
    return Objects.requireNonNull(table.get(value));
  }

  private Object finding(ReportedFinding finding) {
    return object(
        "recipe",
        finding.recipe(),
        "at",
        place(finding.position(), finding.fix().isEmpty()),
        "symbol",
        finding.symbol(),
        "safety",
        finding.safety().label(),
        "reason",
        index(reasons, finding.reason()),
        "message",
        index(texts, finding.message()),
        "blockers",
        finding.blockers().stream()
            .limit(MOST_BLOCKERS)
            .map(blocker -> place(blocker, true))
            .toList(),
        "moreBlockers",
        Optional.of(finding.blockers().size() - MOST_BLOCKERS).filter(more -> more > 0),
        "fix",
        finding.fix().map(fix -> index(fixes, fix)),
        "needs",
        finding.needs().map(AngularVersion::toString),
        "command",
        report.drift().map(drift -> NextCommand.forFinding(report, finding)));
  }

  private Object place(Position position, boolean withCode) {
    if (withCode) {
      IntStream.rangeClosed(
              Math.max(1, position.line() - CONTEXT_LINES), position.line() + CONTEXT_LINES)
          .forEach(shownLines.computeIfAbsent(position.file(), path -> new TreeSet<>())::add);
    }
    return List.of(index(files, position.file()), position.line(), position.column());
  }

  private Object file(String path) {
    Map<Integer, String> shown = new TreeMap<>();
    if (shownLines.containsKey(path)) {
      String[] lines =
          result
              .before()
              .file(path)
              .or(() -> result.after().file(path))
              .map(SourceFile::text)
              .orElse("")
              .split("\r?\n");
      shownLines
          .get(path)
          .headSet(lines.length + 1)
          .forEach(line -> shown.put(line, Printable.cut(lines[line - 1], LONGEST_LINE)));
    }
    return object(
        "path",
        path,
        "project",
        result.workspace().projectOf(path).map(Project::name).orElse(""),
        "lines",
        shown);
  }

  /**
   * The fix with the edits that only serve it; a required fix with findings of its own is shown
   * there.
   */
  private static Object diffs(ProposedFix fix) {
    return Stream.concat(
            Stream.of(fix),
            fix.required().stream().filter(required -> required.findings().isEmpty()))
        .flatMap(part -> part.preview().stream())
        .map(
            change ->
                object(
                    "path",
                    change.path(),
                    "kind",
                    change.before().isEmpty()
                        ? "created"
                        : change.after().isEmpty() ? "deleted" : "changed",
                    "hunks",
                    Stream.of(PatchReport.hunksBeyondIndentation(change).split("\r?\n"))
                        .map(line -> Printable.cut(line, LONGEST_LINE))
                        .collect(Collectors.joining("\n"))))
        .toList();
  }
}
