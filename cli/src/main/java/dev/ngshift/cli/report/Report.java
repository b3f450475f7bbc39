package dev.ngshift.cli.report;

import dev.ngshift.cli.baseline.Drift;
import dev.ngshift.cli.git.RepositoryTop;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import java.util.List;
import java.util.Optional;

/**
 * What a report is made from.
 *
 * @param written whether the changes are on disk
 * @param verifiedBy what checked the result, such as {@code ngc}; absent if nothing did
 * @param arguments those that give the next command the same scope and recipes
 * @param drift present for {@code check}, whose result holds only the new findings
 * @param inventory present for {@code plan --target-angular}
 */
public record Report(
    Result result,
    boolean written,
    Optional<String> verifiedBy,
    List<String> arguments,
    String toolVersion,
    Optional<Drift> drift,
    Optional<Inventory> inventory) {
  /** A report without an inventory. */
  public Report(
      Result result,
      boolean written,
      Optional<String> verifiedBy,
      List<String> arguments,
      String toolVersion,
      Optional<Drift> drift) {
    this(result, written, verifiedBy, arguments, toolVersion, drift, Optional.empty());
  }

  /** The report of {@code plan} or {@code apply}. */
  public Report(
      Result result,
      boolean written,
      Optional<String> verifiedBy,
      List<String> arguments,
      String toolVersion) {
    this(result, written, verifiedBy, arguments, toolVersion, Optional.empty());
  }

  /** The findings that are still in the code on disk. */
  List<ReportedFinding> open() {
    return result.findings().stream().filter(finding -> !written || !finding.isApplied()).toList();
  }

  /**
   * The way from the top of the git repository to the workspace, with which code hosts know a file:
   * empty, or ending in a slash.
   */
  String repositoryPrefix() {
    return RepositoryTop.wayTo(result.workspace().root());
  }
}
