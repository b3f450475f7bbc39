package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.ChangeDetection;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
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
    if ((changesService(site) || changesFileState(site))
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

  /** Whether a path such as {@code this.cart.items.push} goes through a field of a service. */
  private boolean changesService(Node site) {
    Node at = site instanceof Call call ? call.receiver().orElse(call) : site;
    while (at.unwrapped() instanceof MemberAccess access && !access.isOnThis()) {
      at = access.receiver();
      if (Types.of(snapshot)
          .typeOf(at)
          .instanceOf()
          .filter(it -> isInjectable(it) && !hasView(it))
          .isPresent()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a path starts at a variable of a file, at a class, or at a field that holds such a
   * variable.
   */
  private boolean changesFileState(Node site) {
    Node root = (site instanceof Call call ? call.receiver().orElse(call) : site).unwrapped();
    while (root instanceof MemberAccess access && !access.isOnThis()) {
      root = access.receiver().unwrapped();
    }
    Stream<Node> names =
        root instanceof MemberAccess && root != site
            ? CallGraph.of(snapshot).declarationsOf(root).stream()
                .flatMap(field -> field.initializer().stream())
            : Stream.of(root);
    return names
        .flatMap(name -> Symbols.of(snapshot).resolve(name).declaredAs(Declaration.class).stream())
        .anyMatch(
            it ->
                !(Routine.around(it).node() instanceof FunctionLike)
                    && !Workspace.isDeclarations(it.script().path())
                    && !(it instanceof Parameter));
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
