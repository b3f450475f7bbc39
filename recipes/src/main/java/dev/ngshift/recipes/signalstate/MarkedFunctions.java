package dev.ngshift.recipes.signalstate;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.analysis.views.StaleViews;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.marks.ViewMark;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the functions that get {@code markForCheck}, and judges each. */
final class MarkedFunctions {
  private final Snapshot snapshot;
  private final Map<FunctionLike, Map<Node, SilentChange>> byFunction = new LinkedHashMap<>();

  MarkedFunctions(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Whether marks can follow every way in which a change comes about. */
  boolean canCover(SilentChange silent) {
    List<Node> sites = sitesFor(silent);
    return !sites.isEmpty()
        && isMarkable(silent)
        && sites.stream()
            .allMatch(
                it -> ViewMark.in(snapshot, functionOf(it), List.of(it)).obstacle().isEmpty());
  }

  /** Asks for marks. A change that other code makes is passed over, unless they cover it. */
  void add(SilentChange silent) {
    if (!isOwnCode(silent) && !isMarkable(silent)) {
      return;
    }
    sitesFor(silent)
        .forEach(
            site ->
                byFunction
                    .computeIfAbsent(functionOf(site), key -> new LinkedHashMap<>())
                    .putIfAbsent(site, silent));
  }

  private static boolean isMarkable(SilentChange silent) {
    return silent.starts().stream()
        .allMatch(it -> it.sort() == SilentStart.Sort.SPEC || canBeMarked(it));
  }

  private static FunctionLike functionOf(Node site) {
    return (FunctionLike) Routine.around(site).node();
  }

  /**
   * A mark that is set while the view is checked is cleared with that check, and a spec alone is
   * worth none.
   */
  private static boolean canBeMarked(SilentStart start) {
    return start.entry().isPresent()
        && start.sort() != SilentStart.Sort.AFTER_THE_CHECK
        && start.sort() != SilentStart.Sort.SPEC;
  }

  /** The callbacks that start the change, or the change's own function if many lead there. */
  private List<Node> sitesFor(SilentChange silent) {

    List<Node> entries =
        silent.starts().stream()
            .filter(MarkedFunctions::canBeMarked)
            .flatMap(it -> it.entry().stream())
            .distinct()
            .toList();
    List<Node> sites =
        (entries.size() > 2 && isOwnCode(silent)
                ? List.of(outsideLoops((Node) silent.change().use().syntax()))
                : entries)
            .stream().map(Triggers::effectOf).toList();
    return sites.stream().allMatch(it -> Routine.around(it).node() instanceof FunctionLike)
        ? sites
        : List.of();
  }

  private static boolean isOwnCode(SilentChange silent) {
    return silent.change().use().syntax() instanceof Node change
        && silent.view().part().type().declaration().contains(change);
  }

  /** One mark after a {@code forEach} does for all its rounds. */
  private Node outsideLoops(Node change) {
    return Routine.around(change)
        .node()
        .passedTo()
        .filter(
            call ->
                Timing.ofCallback(Callees.of(snapshot).of(call)) == Timing.NOW
                    && Timing.within(Triggers.effectOf(change)) == Timing.NOW)
        .map(this::outsideLoops)
        .orElse(change);
  }

  List<Finding> findings(boolean mayMark) {
    return Finding.each(byFunction.keySet(), function -> judge(function, mayMark));
  }

  private Finding judge(FunctionLike function, boolean mayMark) {
    Map<Node, SilentChange> changes = byFunction.getOrDefault(function, Map.of());
    Site site =
        function.owner().isPresent()
            ? Site.of(function)
            : Site.of(
                function.file().span(function.start(), function.body().orElseThrow().fullStart()),
                Site.nameOf(function) + " callback");
    ViewMark mark = ViewMark.in(snapshot, function, List.copyOf(changes.keySet()));
    Optional<Node> obstacle = mark.obstacle();
    if (!mayMark || obstacle.isPresent()) {
      return mayMark
          ? Finding.manual(site, StateReason.NO_PLACE_FOR_MARK).blockedBy(obstacle.orElseThrow())
          : Finding.manual(site, StateReason.SIGNAL_CANNOT_CARRY_CHANGE)
              .blockedBy(changes.keySet());
    }
    StaleViews stale = new StaleViews(snapshot);
    Optional<Objection> doubt =
        changes.values().stream()
            .<Located>flatMap(
                it ->
                    Stream.concat(
                        stale.onPushAround(it.view().part()).stream(),
                        stale.outsideZone(it.change().use()).stream()))
            .findFirst()
            .map(place -> new Objection(StateReason.VIEW_REFRESHES_SOONER, place));
    return Objection.reviewOrSafe(
        doubt, site, "Marks the view, as no signal can carry its change.", Fix.of(mark::applyTo));
  }
}
