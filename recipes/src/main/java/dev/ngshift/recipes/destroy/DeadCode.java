package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Collects a dead notifier, the statements that fire it, and the methods and hooks that they leave
 * empty.
 */
final class DeadCode {
  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final MemberUses uses;
  private final Set<Node> dead = new LinkedHashSet<>();

  DeadCode(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
    this.uses = MemberUses.of(snapshot);
  }

  /** Removes a notifier, unless something still needs it. */
  void remove(Declaration notifier, Edits edits) {
    if (!collect(notifier)) {
      return;
    }
    for (int before = -1; before < dead.size(); ) {
      before = dead.size();
      dead.stream()
          .flatMap(node -> node.ancestor(FunctionLike.class).stream())
          .distinct()
          .toList()
          .forEach(this::collectIfEmptied);
    }
    for (ClassDeclaration type : hierarchy.withDescendants(notifier.owner().orElseThrow())) {
      mendHeritage(type, edits);
    }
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

  /** Marks a member and its uses as dead; false if something still needs it. */
  private boolean collect(Declaration member) {
    if (PublicApi.of(snapshot).exposesMember(member)
        || uses.family(member).size() > 1
        || isRequired(member)
        || !canLose(member)) {
      return false;
    }
    dead.add(member);
    return uses.of(member).stream()
        .allMatch(
            use ->
                use instanceof MemberUse.InCode code
                    && code.certain()
                    && !Workspace.isTest(use.file().path())
                    && collectUse(code.node()));
  }

  /** A parameter can go only if no subclass passes a value for it. */
  private boolean canLose(Declaration member) {
    return member instanceof Parameter
        ? hierarchy.subclasses(member.owner().orElseThrow()).isEmpty()
            && InjectionContexts.of(snapshot)
                .constructionsOf(member.owner().orElseThrow())
                .isEmpty()
            && !PublicApi.of(snapshot).exposes(member.owner().orElseThrow())
        : member.decorators().isEmpty();
  }

  /** Whether an interface other than {@code OnDestroy} may ask for a member. */
  private boolean isRequired(Declaration member) {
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

  /** Marks what goes with a use; false if the use does more than keep the notifier going. */
  private boolean collectUse(Node use) {
    Declaration alias =
        use.thisOwner()
            .flatMap(owner -> owner.as(Declaration.class))
            .filter(
                owner ->
                    Stops.passedOnBy(owner).filter(value -> isPassedOn(value, use)).isPresent())
            .orElse(null);
    if (alias != null) {
      return dead.contains(alias) || collect(alias);
    }
    Node statement = use.ancestor(at -> at.role() == Role.STATEMENTS).orElse(use);
    Optional<Node> creation =
        statement.descendants(Binary.class).stream()
            .flatMap(write -> LazyCreation.statementOf(write).stream())
            .filter(it -> it.contains(use) && it.role() == Role.STATEMENTS)
            .findFirst();
    if (creation.isPresent()) {
      dead.add(creation.get());
      return true;
    }
    List<Node> guarded = Teardown.guardedBy(statement);
    if (!guarded.isEmpty() && guarded.stream().allMatch(DeadCode::onlySignals)) {
      dead.add(statement);
      return true;
    }
    dead.add(statement);
    return onlySignalsOrAssigns(statement, use);
  }

  private static boolean onlySignalsOrAssigns(Node statement, Node use) {
    Optional<Call> call = use.accessedBy().flatMap(Node::calledBy);
    return call.isPresent()
        ? Teardown.callIn(statement).equals(call) && onlySignals(statement)
        : use.isWritten()
            && use.parent().parent() == statement
            && use.parent() instanceof Binary assignment
            && assignment.right().descendants().stream()
                .noneMatch(node -> node.is(Kind.CALL_EXPRESSION));
  }

  /** Whether a member's value is no more than the notifier that a use names. */
  private static boolean isPassedOn(Node value, Node use) {
    Node subject =
        value.unwrapped() instanceof Call call && call.methodName().equals("asObservable")
            ? call.receiver().orElseThrow()
            : value;
    return LazyCreation.fieldIn(subject).text().equals(use.text());
  }

  private static boolean onlySignals(Node statement) {
    return Teardown.callIn(statement)
        .filter(
            call ->
                Set.of("next", "complete", "unsubscribe").contains(call.methodName())
                    && call.descendants(Call.class).size() == 1)
        .isPresent();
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
                .filter(
                    call ->
                        call.methodName().equals(Teardown.HOOK)
                            && call.receiver().orElseThrow().is(Kind.SUPER_KEYWORD))
                .isPresent();
    if (delegates && hasOnlyAngularDecorators(type)) {
      dead.add(method);
    } else if (left.isEmpty() && (isHook ? canLoseHook(method, type) : method.isPrivate())) {
      List<Optional<Node>> calls =
          uses.of(method).stream()
              .filter(use -> !isHook || reaches(use, method))
              .map(DeadCode::ownCallStatement)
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
