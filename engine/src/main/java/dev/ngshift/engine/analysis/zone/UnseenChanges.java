package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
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
import org.jspecify.annotations.Nullable;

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
  private final Overlays overlays;
  private final Map<Script, List<UnseenChange>> known = new HashMap<>();

  private UnseenChanges(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.triggers = Triggers.of(snapshot);
    this.shown = new ShownChanges(snapshot);
    this.notices = new Notices(snapshot);
    this.turns = new ZoneTurns(snapshot);
    this.overlays = Overlays.of(snapshot);
  }

  public static UnseenChanges of(Snapshot snapshot) {
    return snapshot.shared(UnseenChanges.class, UnseenChanges::new);
  }

  /** Those that a file makes, in the order of its source. */
  public List<UnseenChange> in(Script script) {
    return known.computeIfAbsent(
        script, key -> changesIn(script).flatMap(change -> unseen(change).stream()).toList());
  }

  /** The turns in the zone that make a change which a view may show, whether they notify or not. */
  Stream<Trigger> turnsThatChange(Script script) {
    return changesIn(script)
        .flatMap(
            change ->
                triggers.behindEmissions(change.site(), step -> !step.site().isInTest()).stream())
        .filter(trigger -> turns.isUnannounced(trigger) && !turns.isOutside(trigger));
  }

  private Stream<ShownChanges.Change> changesIn(Script script) {
    return script.root().descendants().stream()
        .filter(
            node -> ShownChanges.mayBe(node) && Routine.around(node).node() instanceof FunctionLike)
        .flatMap(node -> shown.at(node).stream());
  }

  private List<UnseenChange> unseen(ShownChanges.Change change) {
    Node site = change.site();
    ClassDeclaration home = site.ancestor(ClassDeclaration.class).orElse(null);
    if (home != null
        && change.staysInOwnView()
        && isOnPush(home)
        && site instanceof MemberAccess access
        && access.isOnThis()) {
      // The zone's check passed this view by, unless something else had marked it.
      return List.of();
    }
    if (isLazyGetter(site)) {
      return List.of();
    }
    if (home != null && hasView(home)) {
      return unseen(change, home, overlays.mayHold(home));
    }
    boolean alsoInOverlay =
        change.readers().stream()
            .flatMap(it -> it.views().stream())
            .anyMatch(it -> overlays.mayHold(it.declaration()) && !isOnPush(it.declaration()));
    return Stream.concat(
            unseen(change, home, false).stream(),
            alsoInOverlay ? unseen(change, home, true).stream() : Stream.empty())
        .toList();
  }

  /** What a getter fills in when a view reads it, it would fill in at the next check as well. */
  private boolean isLazyGetter(Node site) {
    return Routine.around(site).node().is(Kind.GET_ACCESSOR)
        && triggers.of(site).stream().anyMatch(it -> it.cause() == Cause.RENDER);
  }

  private List<UnseenChange> unseen(
      ShownChanges.Change change, @Nullable ClassDeclaration home, boolean inOverlay) {
    Node site = change.site();
    boolean reenters =
        site instanceof Call call && Callees.of(snapshot).of(call).has(Refresh.ENTERS_ZONE);
    Node start = reenters ? insideOf((Call) site) : site;
    return triggers
        .behindEmissions(
            start,
            step ->
                !step.site().isInTest()
                    && (reenters || !turns.runs(step, Refresh.ENTERS_ZONE))
                    && !isNoticed(step, change, home, inOverlay))
        .stream()
        .filter(
            it ->
                reenters
                    ? turns.mayBeOutside(it)
                    : turns.isUnannounced(it) ? !turns.isOutside(it) : crossesTrees(it, home))
        .map(
            it ->
                new UnseenChange(
                    start,
                    reenters ? fromInside(it) : it,
                    home != null && hasView(home),
                    inOverlay))
        .toList();
  }

  /**
   * The first thing that the callback of {@code zone.run} does, for the notice belongs in there.
   */
  private static Node insideOf(Call run) {
    return run.argument(0)
        .filter(callback -> callback.is(Kind.ARROW_FUNCTION))
        .flatMap(callback -> callback.as(FunctionLike.class))
        .flatMap(
            arrow ->
                arrow.statements().stream()
                    .findFirst()
                    .map(first -> first.child(Role.EXPRESSION).orElse(first))
                    .or(() -> arrow.body().filter(body -> !body.is(Kind.BLOCK))))
        .orElse(run);
  }

  /** A notice further out would also go with the tasks that stay outside the zone. */
  private static Trigger fromInside(Trigger trigger) {
    List<Step> path = trigger.path();
    return new Trigger(
        trigger.cause(),
        trigger.place(),
        trigger.receiver(),
        path.subList(path.size() - 1, path.size()),
        trigger.onOneInstance());
  }

  private boolean isNoticed(
      Step step, ShownChanges.Change change, @Nullable ClassDeclaration home, boolean inOverlay) {
    Node site = step.node().orElse(null);
    Set<Notices.Reach> given = site == null ? Set.of() : notices.with(site);
    if (site == null || given.isEmpty()) {
      return false;
    }
    return (given.contains(Notices.Reach.ROOTS) && !inOverlay)
        || (given.contains(Notices.Reach.OWN_TREE) && sharesTree(site, home, inOverlay))
        || (given.contains(Notices.Reach.OWN_VIEW) && isIn(home, site) && change.staysInOwnView());
  }

  /** Whether marking the view of the class around a site would get to those that show a change. */
  public boolean isMendedByViewMark(UnseenChange change, Node site) {
    return sharesTree(
        site, change.site().ancestor(ClassDeclaration.class).orElse(null), change.needsOwnTree());
  }

  /** Whether a statement marks each of the application's root views. */
  public boolean marksRoots(Node statement) {
    return notices.marksRoots(statement);
  }

  /** A view that has been destroyed marks nothing, so a service must speak for its own state. */
  private boolean sharesTree(Node mark, @Nullable ClassDeclaration home, boolean inOverlay) {
    return home == null
        || isIn(home, mark)
        || !InjectionContexts.of(snapshot).isInjectable(home)
        || (hasView(home)
            && !inOverlay
            && mark.ancestor(ClassDeclaration.class).filter(overlays::mayHold).isEmpty());
  }

  private boolean isIn(@Nullable ClassDeclaration home, Node site) {
    return home != null
        && site.ancestor(ClassDeclaration.class)
            .filter(Hierarchy.of(snapshot).relatives(home)::contains)
            .isPresent();
  }

  /** A listener marks its own tree, which need not be the one that shows what it changes. */
  private boolean crossesTrees(Trigger trigger, @Nullable ClassDeclaration home) {
    if (trigger.cause() != Cause.LISTENER || trigger.onOneInstance() || home == null) {
      return false;
    }
    Optional<ClassDeclaration> listener =
        trigger.place() instanceof Routine.Bound bound
            ? Optional.of(bound.owner().declaration())
            : ((Node) trigger.place()).ancestor(ClassDeclaration.class);
    boolean fromOverlay = listener.filter(overlays::mayHold).isPresent();
    return hasView(home)
        ? (fromOverlay || overlays.mayHold(home))
            && trigger.path().stream().anyMatch(step -> step.way() == Step.Way.EMISSION)
        : fromOverlay && InjectionContexts.of(snapshot).isInjectable(home);
  }

  private Stream<AngularClass> instancesOf(ClassDeclaration type) {
    return Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
        .filter(it -> !it.declaration().isAbstract() && !it.isInTest());
  }

  private boolean hasView(ClassDeclaration type) {
    return instancesOf(type).anyMatch(AngularClass::hasHost);
  }

  private boolean isOnPush(ClassDeclaration type) {
    List<AngularClass> components =
        instancesOf(type).filter(it -> it.sort() == AngularClass.Sort.COMPONENT).toList();
    return !components.isEmpty()
        && components.stream()
            .allMatch(it -> ChangeDetection.of(snapshot, it) == ChangeDetection.ON_PUSH);
  }
}
