package dev.ngshift.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.source.Problem;
import java.io.IOException;
import java.io.OutputStream;

/** The report for scripts. Fields may be added; none is renamed or removed. */
final class JsonReport {
  private static final int SCHEMA_VERSION = 1;

  private JsonReport() {}

  static void write(Report report, OutputStream out) throws IOException {
    Result result = report.result();
    try (JsonGenerator json =
        new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
      DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(indenter).withArrayIndenter(indenter));
      json.writeStartObject();
      json.writeNumberField("schemaVersion", SCHEMA_VERSION);
      json.writeStringField("angularVersion", result.workspace().version().toString());
      json.writeBooleanField("verified", report.verifiedBy().isPresent());
      json.writeArrayFieldStart("files");
      for (FileChange change : result.changes()) {
        json.writeString(change.path());
      }
      json.writeEndArray();
      json.writeArrayFieldStart("problems");
      for (Problem problem : result.problems()) {
        json.writeStartObject();
        json.writeStringField("file", problem.file());
        json.writeStringField("message", problem.message());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeArrayFieldStart("findings");
      for (ReportedFinding finding : result.findings()) {
        finding(json, finding);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void finding(JsonGenerator json, ReportedFinding finding) throws IOException {
    json.writeStartObject();
    json.writeStringField("recipe", finding.recipe());
    position(json, finding.position());
    json.writeStringField("symbol", finding.symbol());
    json.writeStringField("safety", finding.safety().label());
    json.writeStringField("reason", finding.reason().code());
    json.writeStringField("message", finding.message());
    json.writeBooleanField("applied", finding.isApplied());
    json.writeArrayFieldStart("blockers");
    for (Position blocker : finding.blockers()) {
      json.writeStartObject();
      position(json, blocker);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void position(JsonGenerator json, Position position) throws IOException {
    json.writeStringField("file", position.file());
    json.writeNumberField("line", position.line());
    json.writeNumberField("column", position.column());
  }
}
