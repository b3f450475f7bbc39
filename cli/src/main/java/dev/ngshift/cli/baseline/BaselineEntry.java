package dev.ngshift.cli.baseline;

import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.source.FilePaths;
import java.util.Comparator;

/** What a finding is known by across commits. Sites that agree in all three have an entry each. */
public record BaselineEntry(String recipe, String file, String symbol) {
  static final Comparator<BaselineEntry> ORDER =
      Comparator.comparing(BaselineEntry::recipe)
          .thenComparing(BaselineEntry::file)
          .thenComparing(BaselineEntry::symbol);

  public static BaselineEntry of(ReportedFinding finding) {
    return new BaselineEntry(finding.recipe(), finding.file(), finding.symbol());
  }

  /**
   * The entry as it would be in a file of any name. Code outside a declaration has the file's name
   * in its symbol.
   */
  BaselineEntry anywhere() {
    return new BaselineEntry(recipe, "", symbol.replace(FilePaths.name(file), ""));
  }
}
