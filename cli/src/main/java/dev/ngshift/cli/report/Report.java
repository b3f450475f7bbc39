package dev.ngshift.cli.report;

import dev.ngshift.cli.baseline.BaselineEntry;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a report is made from.
 *
 * @param written whether the changes are on disk
 * @param verifiedBy what checked the result, such as {@code ngc}; absent if nothing did
 * @param arguments those that give the next command the same scope and recipes
 * @param drift present for {@code check}, whose result holds only the new findings
 */
public record Report(
    Result result,
    boolean written,
    Optional<String> verifiedBy,
    List<String> arguments,
    String toolVersion,
    Optional<Drift> drift) {
  /** The report of {@code plan} or {@code apply}. */
  public Report(
      Result result,
      boolean written,
      Optional<String> verifiedBy,
      List<String> arguments,
      String toolVersion) {
    this(result, written, verifiedBy, arguments, toolVersion, Optional.empty());
  }

  /**
   * How a run compares with its baseline.
   *
   * @param known how many findings the baseline accounts for
   * @param stale the entries that no finding needs any more
   */
  public record Drift(int known, List<BaselineEntry> stale) {}

  /** The findings that are still in the code on disk. */
  List<ReportedFinding> open() {
    return result.findings().stream().filter(finding -> !written || !finding.isApplied()).toList();
  }

  /**
   * The way from the top of the git repository to the workspace, with which code hosts know a file:
   * empty, or ending in a slash.
   */
  String repositoryPrefix() {
    Path root = result.workspace().root();
    return Stream.iterate(root, Objects::nonNull, Path::getParent)
        .filter(above -> Files.exists(above.resolve(".git")))
        .findFirst()
        .filter(top -> !top.equals(root))
        .map(top -> top.relativize(root).toString().replace(File.separatorChar, '/') + "/")
        .orElse("");
  }
}
