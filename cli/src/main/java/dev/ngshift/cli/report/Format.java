package dev.ngshift.cli.report;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** The report formats. */
public enum Format {
  TEXT,
  JSON,
  PATCH;

  /** Writes a report, and leaves the stream open. */
  public void write(Report report, boolean verbose, OutputStream out) throws IOException {
    switch (this) {
      case TEXT ->
          out.write(new TextReport(report, verbose).text().getBytes(StandardCharsets.UTF_8));
      case JSON -> JsonReport.write(report, out);
      case PATCH -> PatchReport.write(report.result(), out);
    }
  }
}
