package dev.ngshift.engine.run;

import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A finding as reports show it. Places are in the original text.
 *
 * @param fix present unless it is manual
 * @param needs present if the reason is {@code needs-newer-angular}
 */
public record ReportedFinding(
    FindingId id,
    Position position,
    Position end,
    Safety safety,
    Reason reason,
    String message,
    List<Position> blockers,
    Optional<ProposedFix> fix,
    Optional<AngularVersion> needs) {
  /** By place, then by recipe. */
  public static final Comparator<ReportedFinding> ORDER =
      Comparator.comparing(ReportedFinding::position)
          .thenComparing(ReportedFinding::recipe)
          .thenComparing(ReportedFinding::symbol);

  public String recipe() {
    return id.recipe();
  }

  public String symbol() {
    return id.symbol();
  }

  public String file() {
    return position.file();
  }

  /** Whether the run's result holds its fix. */
  public boolean isApplied() {
    return fix.filter(ProposedFix::isApplied).isPresent();
  }
}
