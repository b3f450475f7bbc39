package dev.ngshift.cli.report;

import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.workspace.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The report formats. */
public enum Format {
  TEXT("txt"),
  JSON("json"),
  PATCH("patch", "diff"),
  HTML("html", "htm"),
  MARKDOWN("md"),
  SARIF("sarif"),
  GITHUB();

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> extensions;

  Format(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** The format of a name, as users write it. */
  public static Format named(String name) {
    List<String> names = Stream.of(values()).map(Option::spell).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new UsageException(
          "--format: there is no format '" + name + "'" + Suggestions.orList(name, names));
    }
    return values()[index];
  }

  /** The format that a file's name suggests; text if it suggests none. */
  public static Format ofFile(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(format -> format.extensions.contains(extension))
        .findFirst()
        .orElse(TEXT);
  }

  /** Writes a report, and leaves the stream open. */
  public void write(Report report, boolean verbose, OutputStream out) throws IOException {
    switch (this) {
      case TEXT ->
          print(
              report.drift().isPresent()
                  ? DriftText.of(report, report.drift().get(), verbose)
                  : new TextReport(report, verbose).text()
                      + report
                          .inventory()
                          .map(it -> new InventoryReport(it).text(verbose))
                          .orElse(""),
              out);
      case JSON -> JsonReport.write(report, out);
      case PATCH -> PatchReport.write(report.result(), out);
      case HTML -> print(HtmlReport.of(report), out);
      case MARKDOWN ->
          print(
              new MarkdownReport(report).text()
                  + report.inventory().map(it -> new InventoryReport(it).markdown()).orElse(""),
              out);
      case SARIF -> SarifReport.write(report, out);
      case GITHUB -> print(GithubReport.of(report), out);
    }
  }

  private static void print(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
