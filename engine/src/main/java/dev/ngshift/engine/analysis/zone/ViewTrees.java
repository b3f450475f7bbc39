package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells which marks get from the code that makes a change to the views that show it. */
record ViewTrees(Snapshot snapshot) {
  /** All the marks that a change needs; none if the zone's check did not show it either. */
  List<UnseenChange.Needs> needsOf(ShownChanges.Change change) {
    Node site = change.site();
    ClassDeclaration home = homeOf(site).filter(this::hasView).orElse(null);
    if (home == null) {
      return change.readers().stream()
              .flatMap(it -> it.views().stream())
              .map(AngularClass::declaration)
              .anyMatch(it -> isOverlay(it) && !isOnPush(it))
          ? List.of(UnseenChange.Needs.ANY_MARK, UnseenChange.Needs.OWN_TREE)
          : List.of(UnseenChange.Needs.ANY_MARK);
    }
    if (isPassedBy(change)) {
      return List.of();
    }
    List<UnseenChange.Needs> needs = new ArrayList<>();
    if (changedAt(site).anyMatch(this::isShared)
        && (isOverlay(home) || Destruction.outlivedBy(snapshot, site).isPresent())) {
      needs.add(UnseenChange.Needs.ROOTS);
    }
    if (isOverlay(home) || needs.isEmpty()) {
      needs.add(isOverlay(home) ? UnseenChange.Needs.OWN_TREE : UnseenChange.Needs.ANY_MARK);
    }
    return needs;
  }

  /** The zone's check passed an OnPush view by, unless something else had marked it. */
  boolean isPassedBy(ShownChanges.Change change) {
    return change.staysInOwnView()
        && change.site() instanceof MemberAccess access
        && access.isOnThis()
        && homeOf(access).filter(this::isOnPush).isPresent();
  }

  /** The variable or the objects that a site changes. */
  private Stream<Node> changedAt(Node site) {
    return site instanceof Call call
        ? Stream.concat(
            call.receiver().stream(),
            call.arguments().stream().filter(it -> Mutation.of(snapshot, it).isPresent()))
        : Stream.of(site instanceof MemberAccess access ? access.receiver() : site);
  }

  /**
   * Whether a path goes through a service, a class or a variable of a file, also under another
   * name.
   */
  private boolean isShared(Node path) {
    return Closure.<Node>of(List.of(path.unwrapped()), this::sourcesOf).stream()
        .anyMatch(
            at ->
                Types.of(snapshot)
                        .typeOf(at)
                        .instanceOf()
                        .filter(it -> isInjectable(it) && !hasView(it))
                        .isPresent()
                    || isOfFile(at));
  }

  private List<Node> sourcesOf(Node path) {
    if (path instanceof MemberAccess access && !access.isOnThis()) {
      return List.of(access.receiver().unwrapped());
    }
    return path instanceof MemberAccess || path instanceof Identifier
        ? CallGraph.of(snapshot).declarationsOf(path).stream()
            .flatMap(holder -> holder.initializer().stream())
            .map(Node::unwrapped)
            .toList()
        : List.of();
  }

  private boolean isOfFile(Node name) {
    return Symbols.of(snapshot)
        .resolve(name)
        .declaredAs(Declaration.class)
        .filter(
            it ->
                !(it instanceof Parameter
                    || Routine.around(it).node() instanceof FunctionLike
                    || Workspace.isDeclarations(it.script().path())))
        .isPresent();
  }

  /**
   * Whether marking the view of the class around a place meets a change's need. A view that has
   * been destroyed marks nothing, so a service must speak for its own state.
   */
  boolean isServedByViewAt(Node mark, Node change, UnseenChange.Needs needs) {
    ClassDeclaration home = homeOf(change).orElse(null);
    return needs != UnseenChange.Needs.ROOTS
        && (home == null
            || isBeside(change, mark)
            || !isInjectable(home)
            || (hasView(home)
                && needs != UnseenChange.Needs.OWN_TREE
                && homeOf(mark).filter(this::isOverlay).isEmpty()));
  }

  /** Whether two places are in one class, or in one and its base. */
  boolean isBeside(Node one, Node other) {
    return homeOf(one)
        .flatMap(home -> homeOf(other).filter(Hierarchy.of(snapshot).relatives(home)::contains))
        .isPresent();
  }

  /** A listener marks its own tree, which need not be the one that shows what it changes. */
  boolean isInAnotherTree(Trigger trigger, Node change, UnseenChange.Needs needs) {
    ClassDeclaration home = homeOf(change).orElse(null);
    if (trigger.cause() != Cause.LISTENER || home == null) {
      return false;
    }
    Optional<ClassDeclaration> listener =
        trigger.place() instanceof Routine.Bound bound
            ? Optional.of(bound.owner().declaration())
            : homeOf((Node) trigger.place());
    boolean fromOverlay = listener.filter(this::isOverlay).isPresent();
    if (needs == UnseenChange.Needs.ROOTS || !hasView(home)) {
      return fromOverlay && isInjectable(home) && needs != UnseenChange.Needs.OWN_TREE;
    }
    return (fromOverlay || isOverlay(home))
        && !trigger.onOneInstance()
        && trigger.path().stream().anyMatch(step -> step.way() == Step.Way.EMISSION);
  }

  static Optional<ClassDeclaration> homeOf(Node site) {
    return site.ancestor(ClassDeclaration.class);
  }

  private boolean isOverlay(ClassDeclaration type) {
    return Overlays.of(snapshot).mayHold(type);
  }

  private boolean isInjectable(ClassDeclaration type) {
    return InjectionContexts.of(snapshot).isInjectable(type);
  }

  private Stream<AngularClass> instancesOf(ClassDeclaration type) {
    return Hierarchy.of(snapshot).withDescendants(type).stream()
        .flatMap(it -> AngularClasses.of(snapshot).get(it).stream())
        .filter(it -> !it.declaration().isAbstract() && !it.isInTest());
  }

  boolean hasView(ClassDeclaration type) {
    return instancesOf(type).anyMatch(AngularClass::hasHost);
  }

  boolean isOnPush(ClassDeclaration type) {
    List<AngularClass> components =
        instancesOf(type).filter(it -> it.sort() == AngularClass.Sort.COMPONENT).toList();
    return !components.isEmpty()
        && components.stream()
            .allMatch(it -> ChangeDetection.of(snapshot, it) == ChangeDetection.ON_PUSH);
  }
}
