package dev.ngshift.cli.report;

import static dev.ngshift.cli.report.Json.object;

import dev.ngshift.cli.baseline.Drift;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.Problem;
import dev.ngshift.engine.workspace.AngularVersion;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The report for scripts. Fields may be added; none is renamed or removed. Its schema is in the
 * manual.
 */
final class JsonReport {
  private static final int SCHEMA_VERSION = 1;

  private JsonReport() {}

  static void write(Report report, OutputStream out) throws IOException {
    Result result = report.result();
    Json.writeIndented(
        object(
            "schemaVersion",
            SCHEMA_VERSION,
            "angularVersion",
            result.workspace().version().toString(),
            "verified",
            report.verifiedBy().isPresent(),
            "standing",
            Optional.of(report).filter(it -> it.drift().isEmpty()).map(it -> standing(result)),
            "applications",
            Optional.of(applications(report)).filter(it -> !it.isEmpty()),
            "sites",
            sites(new Summary(result)),
            "causes",
            RootCauses.of(result).stream().map(JsonReport::cause).toList(),
            "files",
            result.changes().stream().map(FileChange::path).toList(),
            "problems",
            problems(result.problems()),
            "unresolved",
            problems(result.unresolved()),
            "findings",
            result.findings().stream().map(finding -> finding(report, finding)).toList(),
            "upgrade",
            report.inventory().map(it -> new InventoryReport(it).json()),
            "baseline",
            report.drift().map(JsonReport::baseline)),
        out);
  }

  static Object standing(Result result) {
    return Standing.of(result).stream()
        .map(
            row ->
                object(
                    "key",
                    row.key(),
                    "label",
                    row.label(),
                    "before",
                    share(row.before()),
                    "after",
                    share(row.after())))
        .toList();
  }

  private static Object share(Standing.Share share) {
    return object("modern", share.modern(), "total", share.total());
  }

  static Object sites(Summary summary) {
    Map<String, Object> sites = new LinkedHashMap<>();
    for (Summary.Weight weight : Summary.Weight.values()) {
      Summary.Counts counts = summary.counts(weight);
      sites.put(
          weight.name().toLowerCase(Locale.ROOT),
          object("safe", counts.safe(), "review", counts.review(), "manual", counts.manual()));
    }
    return sites;
  }

  static Object cause(RootCauses.Cause cause) {
    Position place = cause.first().blockers().stream().findFirst().orElse(cause.first().position());
    return object(
        "name", cause.name(),
        "reason", cause.reason().code(),
        "message", cause.first().message(),
        "file", place.file(),
        "line", place.line(),
        "frees", cause.frees(),
        "holds", cause.byRecipe());
  }

  static List<Object> applications(Report report) {
    return ApplicationVerdict.of(report).stream().map(ApplicationVerdict::json).toList();
  }

  private static Object problems(List<Problem> problems) {
    return problems.stream()
        .map(problem -> object("file", problem.file(), "message", problem.message()))
        .toList();
  }

  private static Object finding(Report report, ReportedFinding finding) {
    return object(
        "recipe",
        finding.recipe(),
        "file",
        finding.file(),
        "line",
        finding.position().line(),
        "column",
        finding.position().column(),
        "symbol",
        finding.symbol(),
        "safety",
        finding.safety().label(),
        "reason",
        finding.reason().code(),
        "message",
        finding.message(),
        "applied",
        finding.isApplied(),
        "blockers",
        finding.blockers().stream()
            .map(at -> object("file", at.file(), "line", at.line(), "column", at.column()))
            .toList(),
        "needsAngular",
        finding.needs().map(AngularVersion::toString),
        "command",
        report.drift().map(drift -> NextCommand.forFinding(report, finding)));
  }

  private static Object baseline(Drift drift) {
    return object(
        "known",
        drift.known(),
        "stale",
        drift.stale().stream()
            .map(
                entry ->
                    object(
                        "recipe", entry.recipe(), "file", entry.file(), "symbol", entry.symbol()))
            .toList());
  }
}
