package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditPlan;
import dev.ngshift.engine.edit.EditSet;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A fix as a run saw it: the unit that a person accepts, that verification withdraws and that a
 * batch keeps whole.
 */
public final class ProposedFix {
  private final Snapshot snapshot;
  private final EditPlan plan;
  final List<ReportedFinding> findings = new ArrayList<>(1);
  final List<ProposedFix> required = new ArrayList<>(0);
  final Set<Reason> doubts = new LinkedHashSet<>(0);
  final Set<String> paths;
  int step = -1;

  ProposedFix(Snapshot snapshot, EditPlan plan) {
    this.snapshot = snapshot;
    this.plan = plan;
    this.paths = new TreeSet<>(plan.paths());
  }

  EditPlan plan() {
    return plan;
  }

  /** The sites that it converts. A fix that only serves others has none. */
  public List<ReportedFinding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** Every reason for which it needs review. A finding shows only one of them. */
  public Set<Reason> doubts() {
    return Collections.unmodifiableSet(doubts);
  }

  /** The fixes of the same step without which it is not right. */
  public List<ProposedFix> required() {
    return Collections.unmodifiableList(required);
  }

  /** The files that it changes, creates or deletes, tidying included. */
  public Set<String> paths() {
    return Collections.unmodifiableSet(paths);
  }

  /** The files that it depends on as earlier steps have left them. */
  public Set<String> reliedOn() {
    return plan.reliedOn();
  }

  public boolean isApplied() {
    return step >= 0;
  }

  /** The index among {@link Result#steps} of the step that applied it. */
  public int step() {
    return step;
  }

  /**
   * What it alone does to the files as they were when it was found, which earlier fixes may have
   * changed.
   */
  public List<FileChange> preview() {
    return EditSet.changesOf(snapshot, plan);
  }
}
