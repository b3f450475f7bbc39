package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides after which triggers Angular checks the view of a component, or the one around a
 * directive.
 */
public final class OwnChecks {
  /** Hooks after which the view is checked anyway, or never again. */
  private static final Set<String> BEFORE_A_CHECK =
      Set.of("ngOnChanges", "ngOnInit", "ngAfterContentInit", "ngOnDestroy");

  private final Snapshot snapshot;
  private final AngularClass owner;
  private final List<ClassDeclaration> lineage;
  private final boolean ownView;
  private final Marks marks;
  private final Map<Node, Boolean> marked = new HashMap<>();
  private final boolean single;

  /**
   * For one class.
   *
   * @param ownView whether the class's own template is meant, which {@code detectChanges}
   *     refreshes, rather than its host bindings
   */
  public OwnChecks(Snapshot snapshot, AngularClass owner, boolean ownView) {
    this.snapshot = snapshot;
    this.owner = owner;
    this.lineage = Hierarchy.of(snapshot).lineage(owner.declaration());
    this.ownView = ownView;
    this.marks = new Marks(snapshot, this::isInside, ownView);
    this.single = ownView && SingleInstances.of(snapshot).include(owner.declaration());
  }

  /** Whether a node stands in the class or in one of its bases. */
  boolean isInside(Node node) {
    return node.thisOwner().filter(member -> lineage.contains(member.parent())).isPresent();
  }

  /** Whether a use is made by a relative on itself, and so never on an instance of this class. */
  boolean isOnOtherClass(MemberUse use) {
    return use instanceof MemberUse.InTemplate bound
        ? isOnOtherClass(new Routine.Bound(bound.owner(), bound.binding()), bound.expression())
        : use instanceof MemberUse.InCode code
            && isOnOtherClass(Routine.around(code.node()), code.node());
  }

  private boolean isOnOtherClass(Routine routine, Located site) {
    return routine instanceof Routine.Bound bound
        ? site instanceof Expr.Name && !lineage.contains(bound.owner().declaration())
        : site instanceof MemberAccess access
            && (access.isOnThis() || access.receiver().is(Kind.SUPER_KEYWORD))
            && !isInside(access);
  }

  /**
   * The ways in which a change comes about without a check following.
   *
   * @param own whether it is to what only the instance that makes it shows
   */
  public List<SilentStart> silentStarts(MemberUse change, boolean own) {
    boolean mine = own && isInside(Routine.around(change).orElseThrow(), change.syntax());
    OutsideChanges outside = new OutsideChanges(snapshot, owner, lineage);
    if (!mine && change.syntax() instanceof Node node && node.isInTest()) {
      return outside.bySpec(node).stream().toList();
    }
    if (!mine && change.syntax() instanceof Node node && outside.isLeftOut(node)) {
      return outside.bySpecsThatReach(node);
    }
    if (!mine && outside.buildsDependency(change)) {
      return List.of();
    }
    if (!mine && !(single && outside.isNearby(change))) {
      // Whatever starts it, some instance is left unchecked, so there is no need to search.
      return List.of(new SilentStart(SilentStart.Sort.ELSEWHERE, change, Optional.empty()));
    }
    List<SilentStart> starts = new ArrayList<>();
    for (Trigger trigger : unmarkedTriggers(change, mine, starts)) {
      Optional<SilentStart.Sort> sort =
          trigger.cause() == Cause.SPEC
              ? Optional.of(SilentStart.Sort.SPEC)
                  .filter(
                      it ->
                          trigger.place() instanceof Node step
                              && Specs.of(snapshot).spec(step.script()).mayCheckAround(step))
              : sortOf(trigger, mine);
      sort.ifPresent(
          it -> starts.add(new SilentStart(it, trigger.place(), entryOf(trigger, mine))));
    }
    return starts;
  }

  private boolean isInside(Routine routine, Located site) {
    return routine instanceof Routine.Bound bound
        ? lineage.contains(bound.owner().declaration())
        : site instanceof Node node && isInside(node);
  }

  /** Whatever starts a call by other code, the instance that it reaches is not checked for it. */
  private boolean comesFromOutside(Step step) {
    return !single && !step.keepsThis() && !step.site().isInTest();
  }

  /**
   * The triggers that no mark follows; calls from outside go straight to the starts. What a
   * relative does on its own instance starts nothing here, but what it does to others may.
   */
  private List<Trigger> unmarkedTriggers(MemberUse change, boolean mine, List<SilentStart> starts) {
    Triggers triggers = Triggers.of(snapshot);
    Set<Located> callers = new LinkedHashSet<>();
    List<Trigger> all =
        triggers.of(
            change,
            step -> {
              boolean leads = leadsOn(step, mine);
              if (leads && mine && comesFromOutside(step)) {
                callers.add(step.site());
              }
              return leads && !callers.contains(step.site());
            });
    Optional<Node> entry =
        Optional.of(change.syntax()).filter(Node.class::isInstance).map(Node.class::cast);
    callers.forEach(
        it ->
            starts.add(
                new SilentStart(
                    it instanceof Node
                        ? SilentStart.Sort.OTHER_CODE
                        : SilentStart.Sort.OTHER_TEMPLATE,
                    it,
                    entry)));
    if (!mine
        || (lineage.size() == 1
            && Hierarchy.of(snapshot).subclasses(owner.declaration()).isEmpty())) {
      return all;
    }
    return Stream.concat(
            triggers
                .of(
                    change,
                    step ->
                        step.keepsThis()
                            && leadsOn(step, true)
                            && !isOnOtherClass(step.routine(), step.site()))
                .stream()
                .filter(Trigger::onOneInstance),
            all.stream().filter(it -> !it.onOneInstance()))
        .toList();
  }

  /** A step beside a mark is followed by a check, and a new instance by its first. */
  private boolean leadsOn(Step step, boolean mine) {
    if (mine && step.way() == Step.Way.CONSTRUCTION) {
      return false;
    }
    return step.node()
        .filter(node -> isOnInstance(step, mine) && marked.computeIfAbsent(node, marks::surround))
        .isEmpty();
  }

  /** Code of a base class may be running for any of its subclasses. */
  private boolean isOnInstance(Step step, boolean mine) {
    return (mine && step.keepsThis() && isInside(step.routine(), step.site()))
        || (single
            && (step.routine() instanceof Routine.Bound bound
                ? bound.owner().equals(owner)
                : owner.declaration().contains(step.site()) && isInside((Node) step.site())));
  }

  private Optional<Node> entryOf(Trigger trigger, boolean mine) {
    Optional<Node> entry = Optional.empty();
    boolean same = mine;
    for (int i = trigger.path().size() - 1; i >= 0; i--) {
      Step step = trigger.path().get(i);
      same &= step.keepsThis();
      entry = isOnInstance(step, same) && step.node().isPresent() ? step.node() : entry;
    }
    return entry;
  }

  /** What kind of silent start a trigger is; empty if a check follows it. */
  private Optional<SilentStart.Sort> sortOf(Trigger trigger, boolean mine) {
    boolean own =
        (mine && trigger.onOneInstance())
            || trigger.path().stream().limit(1).anyMatch(first -> isOnInstance(first, false));
    Routine.Bound binding =
        trigger.entry().orElse(null) instanceof Routine.Bound bound ? bound : null;
    Optional<SilentStart.Sort> unlessOwn =
        Optional.of(SilentStart.Sort.OTHER_CODE).filter(it -> !own);
    return switch (trigger.cause()) {
      case CONSTRUCTION, INPUT, DESTRUCTION -> unlessOwn;
      case LISTENER, RENDER ->
          binding == null
              ? unlessOwn
              : Optional.of(SilentStart.Sort.OTHER_TEMPLATE)
                  .filter(
                      it ->
                          !(own
                              && (owner.sort() == AngularClass.Sort.PIPE
                                  || !new LentTemplates(snapshot, owner).hold(binding))));
      case HOOK ->
          BEFORE_A_CHECK.contains(trigger.hook())
              ? unlessOwn
              : Optional.of(
                  trigger.hook().startsWith("ngAfterView")
                      ? SilentStart.Sort.AFTER_THE_CHECK
                      : SilentStart.Sort.CALLED_FROM_OUTSIDE);
      // A library's users are a matter of its public API, and not of one change.
      case PUBLIC_API -> Optional.empty();
      case QUERY -> Optional.of(SilentStart.Sort.AFTER_THE_CHECK);
      case CONTRACT -> Optional.of(SilentStart.Sort.CALLED_FROM_OUTSIDE);
      case AWAIT -> Optional.of(SilentStart.Sort.AWAIT);
      case EMISSION ->
          own
              ? new LaterValues(snapshot, owner, ownView).sortOf(trigger)
              : Optional.of(SilentStart.Sort.CALLBACK);
      default ->
          Optional.of(
              trigger.origin().isPresent()
                  ? SilentStart.Sort.CALLBACK
                  : SilentStart.Sort.OTHER_CODE);
    };
  }
}
