package dev.ngshift.cli.report;

import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.Migration;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import dev.ngshift.engine.source.Closure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fixes as a person takes them: each with those that it cannot do without. */
public final class Fixes {
  private Fixes() {}

  /** A fix and all that it requires, directly or not. */
  public static List<ProposedFix> withRequired(ProposedFix fix) {
    return List.copyOf(Closure.of(List.of(fix), ProposedFix::required));
  }

  /**
   * The fixes that each recipe has for the files on disk. Those of a run will not do for tools that
   * apply one alone, as they build on what earlier recipes did.
   */
  static Map<FindingId, ProposedFix> onDisk(Result result) {
    Map<FindingId, ProposedFix> fixes = new HashMap<>();
    Migration.run(
            result.before(), result.recipes(), Selection.of(false).asking(fix -> false), name -> {})
        .findings()
        .forEach(finding -> finding.fix().ifPresent(fix -> fixes.put(finding.id(), fix)));
    return fixes;
  }
}
