package dev.ngshift.recipes.zoneless;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.zone.UnseenChange;
import dev.ngshift.engine.analysis.zone.UnseenChanges;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Chooses as few functions as it can for the notifications. One goes into the class that makes a
 * change, as far out as serves the most turns, or into a service whose emission leads there.
 */
final class Notifications {
  /** A place on the way to a change at which a function can notify. */
  private record Spot(FunctionLike function, Node site, UnseenChange change) {}

  private final Snapshot snapshot;
  private final Map<FunctionLike, List<Spot>> chosen = new LinkedHashMap<>();
  private final Map<Located, List<UnseenChange>> unplaced = new LinkedHashMap<>();
  private final Map<Notifier, Boolean> roots = new HashMap<>();
  private final Map<Notifier, Boolean> views = new HashMap<>();

  private Notifications(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /**
   * One finding for each function that needs a notification, and each that has no place for one.
   */
  static List<Finding> in(Snapshot snapshot, Collection<Script> files) {
    Notifications notifications = new Notifications(snapshot);
    List<UnseenChange> changes = new ArrayList<>();
    List<Finding> findings =
        Finding.all(
            files,
            file -> {
              changes.addAll(UnseenChanges.of(snapshot).in(file));
              return List.of();
            });
    notifications.place(changes);
    return Stream.of(
            findings.stream(),
            notifications.chosen.values().stream().map(notifications::mend),
            notifications.unplaced.values().stream().map(notifications::refuse))
        .flatMap(it -> it)
        .toList();
  }

  private void place(List<UnseenChange> changes) {
    List<List<Spot>> open = new ArrayList<>();
    for (UnseenChange change : changes) {
      List<Spot> spots = spotsFor(change);
      if (spots.isEmpty()) {
        Located key =
            isShownInOverlay(change)
                ? Routine.around(change.site())
                : change.trigger().entry().orElseThrow();
        unplaced.computeIfAbsent(key, it -> new ArrayList<>()).add(change);
      } else {
        open.add(spots);
      }
    }
    open.stream()
        .filter(spots -> spots.size() == 1)
        .forEach(spots -> chosen.put(spots.get(0).function(), new ArrayList<>()));
    while (true) {
      open.removeIf(this::isServed);
      Map<FunctionLike, Integer> served = new LinkedHashMap<>();
      open.forEach(spots -> spots.forEach(spot -> served.merge(spot.function(), 1, Integer::sum)));
      if (served.isEmpty()) {
        return;
      }
      chosen.put(
          Collections.max(served.entrySet(), Map.Entry.comparingByValue()).getKey(),
          new ArrayList<>());
    }
  }

  /** Adds a change to a function that has been chosen, if one is on its way. */
  private boolean isServed(List<Spot> spots) {
    for (Spot spot : spots) {
      List<Spot> taken = chosen.get(spot.function());
      if (taken != null) {
        return taken.add(spot);
      }
    }
    return false;
  }

  /** The places that can notify for a change, the best first. */
  private List<Spot> spotsFor(UnseenChange change) {
    List<Step> path = change.trigger().path();
    List<Spot> spots = new ArrayList<>(outwardsFrom(change, path.size() - 1));
    for (int i = 0; i < path.size() && !change.needsOwnTree(); i++) {
      if (path.get(i).way() == Step.Way.EMISSION) {
        outwardsFrom(change, i).stream()
            .filter(it -> marksRoots(it) && !spots.contains(it))
            .forEach(spots::add);
      }
    }
    List<Spot> good = spots.stream().filter(spot -> !runsOften(spot.function(), path)).toList();
    return good.isEmpty() ? spots : good;
  }

  /** The functions of the first class that can notify, from a step outwards; outermost first. */
  private List<Spot> outwardsFrom(UnseenChange change, int last) {
    List<Spot> found = new ArrayList<>();
    for (int i = last; i >= 0; i--) {
      Step step = change.trigger().path().get(i);
      Node site = step.node().orElse(null);
      boolean streams = step.way() == Step.Way.EMISSION || step.way() == Step.Way.SUBSCRIBING;
      if (site == null
          || (!found.isEmpty() && (streams || !isInClassOf(found.get(0).site(), site)))) {
        break;
      }
      if (Routine.around(site).node() instanceof FunctionLike function
          && function.body().filter(body -> body.contains(site)).isPresent()) {
        Spot spot = new Spot(function, Triggers.effectOf(site), change);
        if (reaches(spot)) {
          found.add(0, spot);
        }
      }
    }
    return found;
  }

  /** The body of a loop, and what a template calls, are poor places. */
  private boolean runsOften(FunctionLike function, List<Step> path) {
    return function.is(Kind.GET_ACCESSOR)
        || path.stream().anyMatch(step -> step.site() == function && step.way() != Step.Way.END)
        || Triggers.of(snapshot).of(new Routine.Code(function)).stream()
            .anyMatch(
                it ->
                    it.cause() == Cause.RENDER
                        && it.path().stream()
                            .allMatch(
                                step -> step.way() == Step.Way.CALL || step.way() == Step.Way.END));
  }

  private static boolean isShownInOverlay(UnseenChange change) {
    return change.needsOwnTree() && !change.isInView();
  }

  private static boolean isInClassOf(Node one, Node other) {
    return one.script() == other.script()
        && one.ancestor(ClassDeclaration.class).equals(other.ancestor(ClassDeclaration.class));
  }

  /** Whether the function can notify, and in a way that gets to the views which show the change. */
  private boolean reaches(Spot spot) {
    UnseenChanges analysis = UnseenChanges.of(snapshot);
    return views.computeIfAbsent(notifier(spot), Notifier::marksOwnView)
        ? analysis.isMendedByViewMark(spot.change(), spot.site())
        : marksRoots(spot) && !spot.change().needsOwnTree();
  }

  private boolean marksRoots(Spot spot) {
    return roots.computeIfAbsent(notifier(spot), Notifier::marksRoots);
  }

  private Notifier notifier(Spot spot) {
    return new Notifier(snapshot, spot.function(), List.of(spot.site()), spot.change().needs());
  }

  private Finding mend(List<Spot> spots) {
    FunctionLike function = spots.get(0).function();
    // The most demanding go first; the next search sees what their mark has left.
    UnseenChange.Needs needs =
        Collections.max(spots.stream().map(it -> it.change().needs()).toList());
    List<Node> sites =
        spots.stream()
            .filter(it -> needs != UnseenChange.Needs.MARK_BEFORE || it.change().needs() == needs)
            .map(Spot::site)
            .distinct()
            .toList();
    Notifier notifier = new Notifier(snapshot, function, sites, needs);
    UnseenChange first = spots.get(0).change();

    return Finding.safe(
            Site.of(headOf(function), Site.nameOf(function)),
            describe(first)
                + (notifier.marksOwnView()
                    ? " It now marks the view."
                    : " It now marks the root views."),
            notifier.fix())
        .blockedBy(first.site())
        .needing(14, 0);
  }

  private Finding refuse(List<UnseenChange> changes) {
    UnseenChange first = changes.get(0);
    if (isShownInOverlay(first)) {
      return Finding.manual(
              Site.of(first.site(), Site.nameOf(first.site())), ZonelessReason.SHOWN_IN_OVERLAY)
          .blockedBy(first.trigger());
    }
    Node start = first.trigger().path().get(0).node().orElse(first.site());
    Node place = Routine.around(start).node();
    Finding finding =
        Finding.manual(
                Site.of(
                    place instanceof FunctionLike function ? headOf(function) : start,
                    Site.nameOf(start)),
                ZonelessReason.NO_PLACE_TO_NOTIFY)
            .blockedBy(changes.stream().map(UnseenChange::site).distinct().limit(3).toList());
    InjectionContexts contexts = InjectionContexts.of(snapshot);
    return start.ancestor(ClassDeclaration.class).filter(contexts::isCreatedByAngular).stream()
        .flatMap(type -> contexts.constructionsOutside(type).stream())
        .findFirst()
        .map(
            made ->
                finding
                    .because(
                        "A callback may change what a view shows, and its class cannot inject anything to say so, as "
                            + made.file().path()
                            + " builds it with new.")
                    .blockedBy(made))
        .orElse(finding);
  }

  private static Span headOf(FunctionLike function) {
    return function
        .nameNode()
        .map(Node::span)
        .orElseGet(
            () -> function.file().span(function.start(), function.body().orElseThrow().start()));
  }

  private static String describe(UnseenChange change) {
    String turn =
        switch (change.trigger().cause()) {
          case TIMER -> "in a timer";
          case PROMISE -> "when a promise settles";
          case AWAIT -> "after an await";
          case EMISSION -> "when a stream emits";
          case NATIVE_LISTENER -> "in a native listener";
          case EFFECT -> "in an effect";
          case LISTENER -> "for a listener in another view tree";
          case LIBRARY_CALLBACK, CONTRACT, AFTER_RENDER -> "when a library calls it";
          default -> "for a caller that is not known";
        };
    return "This may change what a view shows " + turn + ", which only zone.js tells Angular of.";
  }
}
