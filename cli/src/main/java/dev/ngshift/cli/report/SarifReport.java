package dev.ngshift.cli.report;

import static dev.ngshift.cli.report.Json.object;

import dev.ngshift.cli.baseline.BaselineEntry;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.TreeCache;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * SARIF 2.1.0, for code scanning and editors: a rule for each recipe, and a result for each
 * finding.
 */
final class SarifReport {
  private final Report report;
  private final String prefix;
  private final List<RecipeInfo> rules;
  private final Map<FindingId, ProposedFix> fixes;
  private final Map<ProposedFix, Optional<List<Object>>> changes = new HashMap<>();
  private final Map<BaselineEntry, Integer> copies = new HashMap<>();

  private SarifReport(Report report) {
    this.report = report;
    this.prefix = report.repositoryPrefix();
    this.rules = new Summary(report.result()).recipes();
    this.fixes =
        report.written() || report.open().stream().allMatch(finding -> finding.fix().isEmpty())
            ? Map.of()
            : Fixes.onDisk(report.result());
  }

  static void write(Report report, OutputStream out) throws IOException {
    Json.writeIndented(
        object(
            "$schema",
            "https://json.schemastore.org/sarif-2.1.0.json",
            "version",
            "2.1.0",
            "runs",
            List.of(new SarifReport(report).run())),
        out);
  }

  private Object run() {
    List<Problem> problems = report.result().problems();
    return object(
        "tool",
            object(
                "driver",
                object(
                    "name",
                    "ngshift",
                    "version",
                    report.toolVersion(),
                    "rules",
                    rules.stream().map(SarifReport::rule).toList())),
        "invocations",
            List.of(
                object(
                    "executionSuccessful",
                    problems.isEmpty() || report.drift().isEmpty(),
                    "toolExecutionNotifications",
                    problems.stream().map(this::notification).toList())),
        "columnKind", "utf16CodeUnits",
        "results", report.open().stream().map(this::result).toList());
  }

  private static Object rule(RecipeInfo recipe) {
    String description = recipe.description().isEmpty() ? recipe.title() : recipe.description();
    return object(
        "id",
        recipe.name(),
        "shortDescription",
        object("text", recipe.title()),
        "fullDescription",
        object("text", description.split("\n\n")[0].replace('\n', ' ')),
        "help",
        object("text", description, "markdown", description),
        "properties",
        object("tags", List.of("angular", "maintainability")));
  }

  private Object notification(Problem problem) {
    return object(
        "level",
        "error",
        "message",
        message(problem.message()),
        "locations",
        List.of(object("physicalLocation", object("artifactLocation", artifact(problem.file())))));
  }

  private Object result(ReportedFinding finding) {
    List<Position> blockers = finding.blockers();
    return object(
        "ruleId", finding.recipe(),
        "ruleIndex", rules.stream().map(RecipeInfo::name).toList().indexOf(finding.recipe()),
        "level",
            report.drift().isPresent()
                ? "error"
                : finding.safety() == Safety.SAFE ? "note" : "warning",
        "message",
            message(
                finding.symbol()
                    + ": "
                    + finding.message()
                    + report
                        .drift()
                        .map(drift -> " Run: " + NextCommand.forFinding(report, finding))
                        .orElse("")),
        "locations",
            List.of(
                object(
                    "physicalLocation",
                    place(finding.position(), finding.end()),
                    "logicalLocations",
                    List.of(object("fullyQualifiedName", finding.symbol())))),
        "relatedLocations",
            IntStream.range(0, blockers.size())
                .mapToObj(
                    i ->
                        object(
                            "id",
                            i + 1,
                            "physicalLocation",
                            place(blockers.get(i), blockers.get(i)),
                            "message",
                            message("The code that this is about.")))
                .toList(),
        "partialFingerprints", object("ngshift/v1", fingerprint(finding)),
        "baselineState", report.drift().map(drift -> "new"),
        "fixes",
            finding
                .fix()
                .map(ofTheRun -> fixes.get(finding.id()))
                .flatMap(fix -> changes.computeIfAbsent(fix, this::artifactChanges))
                .map(
                    all ->
                        List.of(
                            object(
                                "description",
                                message(finding.message()),
                                "artifactChanges",
                                all))),
        "properties",
            object("safety", finding.safety().label(), "reason", finding.reason().code()));
  }

  /** Made of what a baseline knows a finding by, so it survives moved lines. */
  private String fingerprint(ReportedFinding finding) {
    BaselineEntry entry = BaselineEntry.of(finding);
    return TreeCache.hash(String.join("\0", entry.recipe(), entry.file(), entry.symbol()))
            .substring(0, 32)
        + ":"
        + copies.merge(entry, 1, Integer::sum);
  }

  /**
   * Empty for a fix that SARIF cannot express: it has no way to create or delete a file, nor to
   * merge the edits of several fixes.
   */
  private Optional<List<Object>> artifactChanges(ProposedFix fix) {
    Map<String, Object> byPath = new TreeMap<>();
    for (FileChange change :
        Fixes.withRequired(fix).stream().flatMap(part -> part.preview().stream()).toList()) {
      if (change.before().isEmpty()
          || change.after().isEmpty()
          || change.edits().isEmpty()
          || byPath.containsKey(change.path())) {
        return Optional.empty();
      }
      SourceFile file = change.before().get();
      byPath.put(
          change.path(),
          object(
              "artifactLocation",
              artifact(change.path()),
              "replacements",
              change.edits().stream()
                  .map(
                      edit ->
                          object(
                              "deletedRegion",
                              region(file.position(edit.start()), file.position(edit.end())),
                              "insertedContent",
                              object("text", edit.text())))
                  .toList()));
    }
    return byPath.isEmpty() ? Optional.empty() : Optional.of(List.copyOf(byPath.values()));
  }

  private Object place(Position start, Position end) {
    return object("artifactLocation", artifact(start.file()), "region", region(start, end));
  }

  private static Object region(Position start, Position end) {
    return object(
        "startLine",
        start.line(),
        "startColumn",
        start.column(),
        "endLine",
        end.line(),
        "endColumn",
        end.column());
  }

  private Object artifact(String path) {
    return object(
        "uri",
        URLEncoder.encode(prefix + path, StandardCharsets.UTF_8)
            .replace("+", "%20")
            .replace("%2F", "/"),
        "uriBaseId",
        "%SRCROOT%");
  }

  /**
   * In a message, {@code [text](target)} is a link and braces hold a placeholder; neither may come
   * from users' code.
   */
  private static Object message(String text) {
    return object(
        "text",
        text.replaceAll("\\[([^\\[\\]]*)]\\(", "\\\\[$1\\\\](")
            .replace("{", "{{")
            .replace("}", "}}"));
  }
}
