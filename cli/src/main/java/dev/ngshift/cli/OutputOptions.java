package dev.ngshift.cli;

import dev.ngshift.cli.report.Format;
import dev.ngshift.cli.report.Report;
import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a report and where it goes. */
public final class OutputOptions {
  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or patch.")
  Format format = Format.TEXT;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the report goes. Default: standard output.")
  @Nullable Path out;

  @Option(
      names = {"-v", "--verbose"},
      description = "List every finding in the text report.")
  boolean verbose;

  /** Fails early on what would only fail after the run. */
  public void validate() {
    if (out != null && Files.isDirectory(out)) {
      throw new UsageException("--out: " + out + " is a folder");
    }
  }

  /** Writes the report. */
  public void write(Console console, Report report) {
    try {
      if (out == null) {
        format.write(report, verbose, console.out());
        return;
      }
      Files.createDirectories(out.toAbsolutePath().getParent());
      try (OutputStream file = Files.newOutputStream(out)) {
        format.write(report, verbose, file);
      }
    } catch (IOException e) {
      throw new UsageException("--out: cannot write " + out, e);
    }
  }
}
