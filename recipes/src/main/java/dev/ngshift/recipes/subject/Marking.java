package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Owner;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.StaleViews;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The async pipe marks its view and every ancestor, at every value. This finds the plain fields
 * that are set in the turn of a write, and shown only thanks to that.
 *
 * @param shown the displays and copies that go
 */
record Marking(Snapshot snapshot, List<Use> writes, List<Use> shown) {
  /** Whether one is in a view that only a changed value would refresh. */
  boolean refreshesOwnView() {
    Set<AngularClass> views =
        displaying().stream()
            .filter(
                view ->
                    ChangeDetection.of(snapshot, view) != ChangeDetection.EAGER
                        || new StaleViews(snapshot)
                            .onPushAround(new ShownView.Part(view, true))
                            .isPresent())
            .collect(Collectors.toSet());
    return !views.isEmpty()
        && fieldsShown()
            .anyMatch(
                it ->
                    views.contains(it.owner())
                        || views.stream()
                            .anyMatch(view -> holds(view, Set.of(it.owner()), new HashSet<>())));
  }

  /** One in or below an OnPush ancestor, which no signal refreshes. */
  Optional<Located> ofAncestor() {
    Set<AngularClass> views = displaying();
    return views.stream()
            .allMatch(
                view -> DirectiveUses.of(snapshot).withDescendants(view.declaration()).isEmpty())
        ? Optional.empty()
        : fieldsShown()
            .filter(
                it ->
                    !views.contains(it.owner())
                        && new StaleViews(snapshot)
                            .onPushAround(new ShownView.Part(it.owner(), true))
                            .filter(
                                ancestor ->
                                    !views.contains(ancestor)
                                        && holds(ancestor, views, new HashSet<>()))
                            .isPresent())
            .findFirst()
            .map(it -> it);
  }

  private Set<AngularClass> displaying() {
    return shown.stream()
        .flatMap(
            use ->
                use.use() instanceof MemberUse.InTemplate bound
                    ? Stream.of(bound.owner())
                    : use.consumer().orElse(null) instanceof Copy copy && copy.marks()
                        ? AngularClasses.of(snapshot).get(copy.owner()).stream()
                        : Stream.empty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private boolean holds(AngularClass outer, Set<AngularClass> inner, Set<AngularClass> seen) {
    return seen.add(outer)
        && Templates.of(snapshot).get(outer).stream()
            .flatMap(
                template ->
                    Declarables.of(snapshot).ofWorkspace().usedBy(template.document()).stream())
            .flatMap(used -> AngularClasses.of(snapshot).get(used.declaration()).stream())
            .anyMatch(child -> inner.contains(child) || holds(child, inner, seen));
  }

  /** The bindings that show a field which is set in the turn of a write. */
  private Stream<Routine.Bound> fieldsShown() {
    CallGraph graph = CallGraph.of(snapshot);
    return writes.stream()
        .filter(write -> !write.isInTest())
        .flatMap(this::fieldsSetBeside)
        .distinct()
        .flatMap(field -> graph.usesOf(field).stream())
        .flatMap(use -> bindingsShowing(use, new HashSet<>()));
  }

  /** A read is shown where it stands in a binding, or in a member whose result is shown. */
  private Stream<Routine.Bound> bindingsShowing(MemberUse read, Set<Node> seen) {
    if (read.isWrite() || read.isInTest()) {
      return Stream.empty();
    }
    if (read instanceof MemberUse.InTemplate bound) {
      return Stream.of(new Routine.Bound(bound.owner(), bound.binding()))
          .filter(it -> !it.binding().isHandler());
    }
    return read.syntax() instanceof Node node
            && node.thisOwner().orElse(null) instanceof FunctionLike member
            && member.owner().isPresent()
            && !member.returned().isEmpty()
            && seen.add(member)
        ? CallGraph.of(snapshot).usesOf(member).stream().flatMap(use -> bindingsShowing(use, seen))
        : Stream.empty();
  }

  private Stream<Declaration> fieldsSetBeside(Use write) {
    List<Trigger> triggers = Triggers.of(snapshot).of(write.use());
    return triggers.isEmpty()
        ? fieldsSetIn(Routine.around(write.use()).stream(), false)
        : triggers.stream().flatMap(this::fieldsSetBy);
  }

  /** A view is checked anyway after its own construction, inputs, first hooks and listeners. */
  private Stream<Declaration> fieldsSetBy(Trigger trigger) {
    boolean checked =
        Set.of(Cause.CONSTRUCTION, Cause.INPUT, Cause.LISTENER).contains(trigger.cause())
            || Set.of("ngOnChanges", "ngOnInit").contains(trigger.hook());
    return trigger.cause() == Cause.SPEC
        ? Stream.empty()
        : fieldsSetIn(
            trigger.path().stream().map(it -> it.routine()), checked && trigger.onOneInstance());
  }

  private Stream<Declaration> fieldsSetIn(Stream<Routine> routines, boolean exceptOwn) {
    return routines
        .flatMap(
            routine ->
                routine instanceof Routine.Code code
                    ? code.node().as(FunctionLike.class).stream()
                    : Stream.empty())
        .flatMap(function -> Effects.of(snapshot).ofCalling(function).touches())
        .filter(
            touch ->
                touch.is(Touch.Sort.WRITES_STATE) && !(exceptOwn && touch.owner() == Owner.THIS))
        .flatMap(touch -> touch.state().stream())
        .filter(
            field ->
                !(field instanceof FunctionLike)
                    && (field.owner().isPresent() || field.is(Kind.PROPERTY_SIGNATURE)));
  }
}
