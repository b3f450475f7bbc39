package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the changes that would leave a view stale without the zone. Each change that a view may
 * show is followed back to the turns that make it, as far as no notice goes with it on the way.
 */
public final class UnseenChanges {
  private final Snapshot snapshot;
  private final Triggers triggers;
  private final ShownChanges shown;
  private final Notices notices;
  private final ZoneTurns turns;
  private final ViewTrees trees;
  private final IdleCallbacks idle;
  private final Map<Script, List<UnseenChange>> known = new HashMap<>();

  private UnseenChanges(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.triggers = Triggers.of(snapshot);
    this.shown = new ShownChanges(snapshot);
    this.notices = new Notices(snapshot);
    this.turns = new ZoneTurns(snapshot);
    this.trees = new ViewTrees(snapshot);
    this.idle = new IdleCallbacks(snapshot);
  }

  public static UnseenChanges of(Snapshot snapshot) {
    return snapshot.shared(UnseenChanges.class, UnseenChanges::new);
  }

  /** Those that a file makes, in the order of its source. */
  public List<UnseenChange> in(Script script) {
    return known.computeIfAbsent(script, key -> changesIn(script).flatMap(this::unseen).toList());
  }

  /** The turns in the zone that make a change which a view may show, whether they notify or not. */
  Stream<Trigger> turnsThatChange(Script script) {
    return changesIn(script)
        .flatMap(
            change ->
                triggers.behindEmissions(change.site(), step -> !step.site().isInTest()).stream())
        .filter(trigger -> turns.isUnannounced(trigger) && !turns.isOutside(trigger));
  }

  /** Whether marking the view of the class around a site would get to those that show a change. */
  public boolean isMendedByViewMark(UnseenChange change, Node site) {
    return trees.isServedByViewAt(site, change.site(), change.needs());
  }

  /** Whether a statement marks each of the application's root views. */
  public boolean marksRoots(Node statement) {
    return notices.marksRoots(statement);
  }

  private Stream<ShownChanges.Change> changesIn(Script script) {
    return script.root().descendants().stream()
        .flatMap(
            node ->
                node instanceof FunctionLike callback && idle.include(callback)
                    ? Stream.of(new ShownChanges.Change(startOf(callback), Optional.empty()))
                    : ShownChanges.mayBe(node)
                            && Routine.around(node).node() instanceof FunctionLike
                        ? shown.at(node).stream()
                        : Stream.empty());
  }

  private Stream<UnseenChange> unseen(ShownChanges.Change change) {
    Callee callee = change.site() instanceof Call call ? Callees.of(snapshot).of(call) : null;
    if (callee != null && callee.has(Refresh.CHECKS_MARKED)) {
      return askedFor(change.site(), UnseenChange.Needs.MARK_BEFORE);
    }
    if (isLazyGetter(change.site())) {
      return Stream.empty();
    }
    if (callee != null && callee.has(Refresh.ENTERS_ZONE)) {
      Node start =
          ((Call) change.site())
              .argument(0)
              .filter(it -> it.is(Kind.ARROW_FUNCTION))
              .map(it -> startOf((FunctionLike) it))
              .orElse(change.site());
      return trees.needsOf(change).stream().flatMap(needs -> askedFor(start, needs));
    }
    return trees.needsOf(change).stream().flatMap(needs -> inZone(change, needs));
  }

  private Stream<UnseenChange> inZone(ShownChanges.Change change, UnseenChange.Needs needs) {
    Node site = change.site();
    return triggers
        .behindEmissions(
            site, step -> !turns.runs(step, Refresh.ENTERS_ZONE) && !isNoticed(step, change, needs))
        .stream()
        .filter(
            it ->
                turns.isUnannounced(it)
                    ? !turns.isOutside(it)
                    : trees.isInAnotherTree(it, site, needs))
        .map(
            it ->
                change(
                    site,
                    it,
                    needs == UnseenChange.Needs.ANY_MARK && leavesViewStale(site)
                        ? UnseenChange.Needs.ROOTS
                        : needs));
  }

  /**
   * Code that asks for a check got one in any zone. The notice belongs right there, as further out
   * it would also go with the tasks that ask for none.
   */
  private Stream<UnseenChange> askedFor(Node site, UnseenChange.Needs needs) {
    ShownChanges.Change change = new ShownChanges.Change(site, Optional.empty());
    return triggers.behindEmissions(site, step -> !isNoticed(step, change, needs)).stream()
        .filter(turns::mayBeOutside)
        .map(
            it ->
                new Trigger(
                    it.cause(),
                    it.place(),
                    it.receiver(),
                    List.of(it.path().get(it.path().size() - 1)),
                    it.onOneInstance()))
        .map(it -> change(site, it, needs));
  }

  private UnseenChange change(Node site, Trigger trigger, UnseenChange.Needs needs) {
    return new UnseenChange(
        site, trigger, ViewTrees.homeOf(site).filter(trees::hasView).isPresent(), needs);
  }

  /** Whether the routine also writes what its OnPush view went on showing as it was. */
  private boolean leavesViewStale(Node site) {
    return ViewTrees.homeOf(site).filter(trees::isOnPush).isPresent()
        && Routine.around(site).ownNodes().stream()
            .filter(node -> node instanceof MemberAccess && node.isWritten())
            .flatMap(node -> shown.at(node).stream())
            .anyMatch(trees::isPassedBy)
        && Routine.around(site).ownNodes().stream()
            .noneMatch(
                node ->
                    node instanceof Call call
                        && Callees.of(snapshot).of(call).has(Effect.WRITES_SIGNAL));
  }

  /** What a getter fills in when a view reads it, it would fill in at the next check as well. */
  private boolean isLazyGetter(Node site) {
    return Routine.around(site).node().is(Kind.GET_ACCESSOR)
        && triggers.of(site).stream().anyMatch(it -> it.cause() == Cause.RENDER);
  }

  /** The first thing that a function does, or its empty body. */
  private static Node startOf(FunctionLike function) {
    return function.statements().stream()
        .findFirst()
        .map(first -> first.child(Role.EXPRESSION).orElse(first))
        .orElse(function.body().orElseThrow());
  }

  /** A spec asks for its checks itself. */
  private boolean isNoticed(Step step, ShownChanges.Change change, UnseenChange.Needs needs) {
    Node site = step.node().orElse(null);
    if (site == null || site.isInTest()) {
      return step.site().isInTest();
    }
    Set<Notices.Reach> given = notices.with(site, needs == UnseenChange.Needs.MARK_BEFORE);
    return (given.contains(Notices.Reach.ROOTS) && needs != UnseenChange.Needs.OWN_TREE)
        || (given.contains(Notices.Reach.OWN_TREE)
            && trees.isServedByViewAt(site, change.site(), needs))
        || (given.contains(Notices.Reach.OWN_VIEW)
            && change.staysInOwnView()
            && trees.isBeside(change.site(), site));
  }
}
