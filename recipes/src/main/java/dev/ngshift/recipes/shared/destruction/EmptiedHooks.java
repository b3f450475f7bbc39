package dev.ngshift.recipes.shared.destruction;

import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Removes dead code, with the hooks and private methods that it leaves empty and their calls. */
public final class EmptiedHooks {
  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final MemberUses uses;
  private final Set<Node> dead;

  public EmptiedHooks(Snapshot snapshot, Set<Node> dead) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
    this.uses = MemberUses.of(snapshot);
    this.dead = new LinkedHashSet<>(dead);
  }

  /**
   * Has the removals in one family of classes follow each other, so that the last finds all gone.
   */
  public static void takeTurns(
      Snapshot snapshot, ClassDeclaration type, FollowUp removal, Edits edits) {
    List<ClassDeclaration> lineage = Hierarchy.of(snapshot).lineage(type);
    edits.claim(List.of(EmptiedHooks.class, lineage.get(lineage.size() - 1)), removal);
  }

  /**
   * States the edits for a class and its descendants.
   *
   * @param emptied methods that have lost statements already
   */
  public void remove(ClassDeclaration owner, List<FunctionLike> emptied, Edits edits) {
    emptied.forEach(this::collectIfEmptied);
    for (int before = -1; before < dead.size(); ) {
      before = dead.size();
      dead.stream()
          .flatMap(node -> node.ancestor(FunctionLike.class).stream())
          .distinct()
          .toList()
          .forEach(this::collectIfEmptied);
    }
    hierarchy.withDescendants(owner).forEach(type -> mendHeritage(type, edits));
    for (Node node : dead) {
      if (node.ancestor(dead::contains).isEmpty()) {
        if (node instanceof FunctionLike && hasOwnComments(node)) {
          edits.remove(node);
        } else {
          edits.removeWithComments(node);
        }
      }
    }
  }

  /** Whether an interface other than {@code OnDestroy} may ask for a member. */
  public boolean isRequired(Declaration member) {
    return !member.isPrivate()
        && hierarchy.relatives(member.owner().orElseThrow()).stream()
            .flatMap(type -> type.implemented().stream())
            .anyMatch(
                contract ->
                    Symbols.of(snapshot).resolve(contract) instanceof Symbol.Declared declared
                        && (declared.declaration().child(Role.HERITAGE_CLAUSES).isPresent()
                            || !Types.of(snapshot)
                                .membersOf(Types.of(snapshot).written(contract), member.name())
                                .isEmpty()));
  }

  private void collectIfEmptied(FunctionLike method) {
    ClassDeclaration type = method.owner().orElse(null);
    if (type == null
        || !method.is(Kind.METHOD_DECLARATION)
        || dead.contains(method)
        || !method.decorators().isEmpty()) {
      return;
    }
    List<Node> left =
        method.statements().stream().filter(statement -> !dead.contains(statement)).toList();
    boolean isHook = method.name().equals(Teardown.HOOK);
    boolean delegates =
        isHook
            && left.size() == 1
            && Teardown.callIn(left.get(0))
                .filter(call -> call.callee().text().equals("super." + Teardown.HOOK))
                .isPresent();
    if (delegates && hasOnlyAngularDecorators(type)) {
      dead.add(method);
    } else if (left.isEmpty() && (isHook ? canLoseHook(method, type) : method.isPrivate())) {
      List<Optional<Node>> calls =
          uses.of(method).stream()
              .filter(use -> !isHook || reaches(use, method))
              .map(EmptiedHooks::ownCallStatement)
              .toList();
      if (calls.stream().allMatch(Optional::isPresent)) {
        dead.add(method);
        calls.forEach(call -> dead.add(call.orElseThrow()));
      }
    }
  }

  private boolean canLoseHook(FunctionLike hook, ClassDeclaration type) {
    List<ClassDeclaration> lineage = hierarchy.lineageWithLibraries(type);
    // An empty hook that hides a base's own still has a job.
    boolean hides =
        lineage.get(lineage.size() - 1).extended().isPresent()
            || lineage.stream()
                .skip(1)
                .flatMap(base -> base.member(Teardown.HOOK).stream())
                .anyMatch(inherited -> !dead.contains(inherited));
    return !hides
        && !PublicApi.of(snapshot).exposesMember(hook)
        && !isRequired(hook)
        && hierarchy.withDescendants(type).stream().allMatch(this::hasOnlyAngularDecorators);
  }

  /** Other libraries' class decorators often insist on the hook. */
  private boolean hasOnlyAngularDecorators(ClassDeclaration type) {
    return type.decorators().stream()
        .allMatch(decorator -> Symbols.of(snapshot).resolve(decorator).isFrom("@angular/core"));
  }

  /** Whether a use can mean this hook rather than an override that stays. */
  private boolean reaches(MemberUse use, FunctionLike hook) {
    return !(use instanceof MemberUse.InCode code && code.node() instanceof MemberAccess access)
        || Types.of(snapshot)
            .typeOf(access.receiver())
            .instanceOf()
            .map(type -> survivingHook(type).orElse(hook) == hook)
            .orElse(true);
  }

  private Optional<Declaration> survivingHook(ClassDeclaration type) {
    return hierarchy.lineage(type).stream()
        .flatMap(at -> at.member(Teardown.HOOK).stream())
        .filter(hook -> !dead.contains(hook))
        .findFirst();
  }

  private static Optional<Node> ownCallStatement(MemberUse use) {
    return use instanceof MemberUse.InCode code
            && code.node() instanceof MemberAccess access
            && (access.isOnThis() || access.receiver().is(Kind.SUPER_KEYWORD))
        ? access
            .calledBy()
            .filter(call -> call.arguments().isEmpty())
            .map(Node::parent)
            .filter(statement -> statement.is(Kind.EXPRESSION_STATEMENT))
        : Optional.empty();
  }

  private void mendHeritage(ClassDeclaration type, Edits edits) {
    Optional<Declaration> own = type.member(Teardown.HOOK);
    boolean lostOne =
        hierarchy.lineage(type).stream()
            .flatMap(at -> at.member(Teardown.HOOK).stream())
            .anyMatch(dead::contains);
    if (lostOne && (own.filter(dead::contains).isPresent() || survivingHook(type).isEmpty())) {
      type.implemented().stream()
          .filter(contract -> Symbols.of(snapshot).resolve(contract).isCore("OnDestroy"))
          .forEach(edits::remove);
    } else if (lostOne
        && hierarchy.foreignBase(type).isEmpty()
        && hierarchy.base(type).flatMap(this::survivingHook).isEmpty()) {
      own.flatMap(hook -> hook.modifier(Kind.OVERRIDE_KEYWORD)).ifPresent(edits::remove);
    }
  }

  /** Whether a method has comments other than those that describe its dead statements. */
  private boolean hasOwnComments(Node method) {
    List<Span> described =
        dead.stream()
            .filter(node -> node != method && method.contains(node))
            .flatMap(
                node ->
                    Stream.concat(
                        Comments.leading(node).stream(), Comments.trailing(node).stream()))
            .toList();
    return !described.containsAll(Comments.inside(method));
  }
}
