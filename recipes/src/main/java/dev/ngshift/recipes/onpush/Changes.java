package dev.ngshift.recipes.onpush;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.FilePaths;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Judges the changes to what one class shows, and collects those that no check follows. */
final class Changes {
  private final Snapshot snapshot;
  private final Set<Hazard> hazards = new LinkedHashSet<>();

  Changes(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  List<Hazard> hazards() {
    return List.copyOf(hazards);
  }

  boolean isEmpty() {
    return hazards.isEmpty();
  }

  /**
   * Whether a fix is ruled out for any view that this is part of, which a hazard in one spec does
   * not do.
   */
  boolean isBlocked() {
    return hazards.stream()
        .anyMatch(it -> it.blocks() && it.reason() != OnPushReason.SPEC_RELIES_ON_EAGER_CHECK);
  }

  void add(Reason reason, Located place, String sentence) {
    hazards.add(new Hazard(reason, place.span(), sentence));
  }

  /**
   * Judges one change.
   *
   * @param own present if the instance that is shown makes the change to its own state
   * @param deed what is done, such as {@code sets total}
   */
  void judge(MemberUse change, Optional<Notifications> own, Reason reason, String deed) {
    if (change instanceof MemberUse.Unread) {
      add(
          CommonReason.UNREAD_FILE,
          change,
          change.file().path() + " could not be analysed, and perhaps " + deed + ".");
      return;
    }
    for (Located start :
        own.map(it -> it.silentStarts(change))
            .orElse(List.of(change instanceof MemberUse.InCode code ? code.node() : change))) {
      OnPushReason usual =
          start instanceof Node callback
              ? own.flatMap(it -> it.usualCheckAfter(callback)).orElse(null)
              : null;
      if (usual != null) {
        add(
            usual,
            change,
            Hazard.where(change)
                + " "
                + deed
                + (usual == OnPushReason.ROUTE_MAY_BE_REUSED
                    ? " before the first check, and again if the router keeps the component for another address."
                    : " when its form changes."));
      } else if (!Workspace.isTest(start.file().path())) {
        add(
            change.certain() ? reason : OnPushReason.SHOWN_STATE_MAY_CHANGE,
            change,
            Hazard.where(change)
                + (change.certain() ? " " : " perhaps ")
                + deed
                + cause(change, start)
                + ", and nothing marks the view.");
      } else if (!(start instanceof Node step)
          || SpecChecks.of(snapshot, step.script()).surround(step)) {
        add(
            OnPushReason.SPEC_RELIES_ON_EAGER_CHECK,
            start,
            FilePaths.name(start.file().path())
                + " "
                + deed
                + " between two calls of detectChanges.");
      }
    }
  }

  private static String cause(MemberUse change, Located start) {
    if (start.span().equals(change.span())) {
      return start instanceof Node node && Timing.within(Notifications.effectOf(node)) != Timing.NOW
          ? " after an await"
          : "";
    }
    if (start instanceof Node node
        && (node instanceof FunctionLike || CallGraph.receiverOf(node).isPresent())) {
      return " in a callback"
          + CallGraph.receiverOf(node).map(call -> " of " + call.calleeName()).orElse("");
    }
    return start instanceof Node node
        ? (node.role() == Role.NAME
            ? " when Angular or a library calls " + node.text()
            : " when " + Site.nameOf(node) + " runs")
        : " when another template uses it";
  }
}
