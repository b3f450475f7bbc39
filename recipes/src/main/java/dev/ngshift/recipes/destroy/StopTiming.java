package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;

/**
 * Judges what a stream would notice of ending later than its notifier made it.
 *
 * @param instantiable the host and those of its descendants that can have instances
 */
record StopTiming(
    Snapshot snapshot,
    Stop stop,
    ClassDeclaration host,
    List<ClassDeclaration> instantiable,
    Fix fix) {
  Optional<Finding> finding() {
    DestructionWindow window = new DestructionWindow(snapshot, stop.call());
    for (ClassDeclaration type : instantiable) {
      List<Node> rest = afterNotifier(new Teardown(snapshot, type)).orElse(null);
      if (rest == null) {
        return Optional.of(
            review(
                    DestroyReason.NOTIFIER_NEVER_FIRES,
                    Site.of(Hierarchy.of(snapshot).member(type, Teardown.HOOK).orElse(type)))
                .because(
                    "Destroying "
                        + type.name()
                        + " does not always fire the notifier, so this subscription leaks."));
      }
      Optional<Finding> noticed =
          window
              .heardAmong(rest)
              .map(work -> review(DestroyReason.WORK_AFTER_NOTIFIER, work))
              .or(
                  () ->
                      window
                          .movedWork(rest)
                          .map(work -> review(DestroyReason.WORK_ON_COMPLETION, work)));
      if (noticed.isPresent()) {
        return noticed;
      }
    }
    boolean lateIsSame =
        (stop.replays()
                && notifier().assignments().stream().noneMatch(LazyCreation::isCreation)
                && snapshot.version().atLeast(20, 1))
            || instantiable.stream().allMatch(Lifetimes.of(snapshot)::isSingleton);
    return (lateIsSame
            ? Optional.<Located>empty()
            : Destruction.lateSubscription(snapshot, stop.call()))
        .map(place -> review(DestroyReason.MAY_SUBSCRIBE_AFTER_DESTRUCTION, place))
        .or(
            () ->
                window
                    .heardFromNeighbours(host)
                    .map(write -> review(DestroyReason.NEIGHBOUR_HOOK_EMITS, write)));
  }

  /** The statements of a teardown that run once the stream has ended; empty if it may not end. */
  private Optional<List<Node>> afterNotifier(Teardown teardown) {
    if (stop.sort() == Stop.Sort.SERVICE) {
      return Optional.of(teardown.steps());
    }
    if (stop.sort() == Stop.Sort.DECORATOR) {
      return Optional.of(List.of());
    }
    Notifiers.Notifier notifier = notifier();
    if (notifier.fires().stream().anyMatch(Notifiers.of(snapshot)::isInDestroyCallback)) {
      return Optional.of(List.of());
    }
    return teardown
        .after(notifier.fires())
        .flatMap(
            rest ->
                stop.sort() == Stop.Sort.ASYNC_SUBJECT
                    ? teardown.after(notifier.closes())
                    : Optional.of(rest))
        .map(
            rest ->
                rest.stream()
                    .filter(step -> Teardown.callIn(step).filter(this::isNotifying).isEmpty())
                    .toList());
  }

  private boolean isNotifying(Call call) {
    return call.receiver().stream()
        .flatMap(receiver -> CallGraph.of(snapshot).declarationsOf(receiver).stream())
        .anyMatch(Stops.of(snapshot)::isNotifier);
  }

  private Notifiers.Notifier notifier() {
    return Notifiers.of(snapshot).get(stop.notifier().orElseThrow());
  }

  private Finding review(Reason reason, Located blocker) {
    return Finding.review(stop.site(), reason, fix).blockedBy(blocker);
  }
}
