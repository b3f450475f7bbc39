package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.destruction.EmptiedHooks;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects a dead notifier, its aliases and the statements that fire it. */
final class DeadNotifier {
  private final Snapshot snapshot;
  private final Hierarchy hierarchy;
  private final MemberUses uses;
  private final Set<Node> dead = new LinkedHashSet<>();

  DeadNotifier(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.hierarchy = Hierarchy.of(snapshot);
    this.uses = MemberUses.of(snapshot);
  }

  /** Removes a notifier, unless something still needs it. */
  void remove(Declaration notifier, Edits edits) {
    if (collect(notifier)) {
      new EmptiedHooks(snapshot, dead).remove(notifier.owner().orElseThrow(), List.of(), edits);
    }
  }

  /** Marks a member and its uses as dead; false if something still needs it. */
  private boolean collect(Declaration member) {
    if (PublicApi.of(snapshot).exposesMember(member)
        || uses.family(member).size() > 1
        || new EmptiedHooks(snapshot, Set.of()).isRequired(member)
        || !canLose(member)) {
      return false;
    }
    dead.add(member);
    return uses.of(member).stream()
        .allMatch(
            use ->
                use instanceof MemberUse.InCode code
                    && code.certain()
                    && !use.isInTest()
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
    if (!guarded.isEmpty() && guarded.stream().allMatch(this::onlySignals)) {
      dead.add(statement);
      return true;
    }
    dead.add(statement);
    return onlySignalsOrAssigns(statement, use);
  }

  private boolean onlySignalsOrAssigns(Node statement, Node use) {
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
  private boolean isPassedOn(Node value, Node use) {
    Node subject =
        value.unwrapped() instanceof Call call && Streams.of(snapshot).is(call, StreamMethod.VIEW)
            ? call.receiver().orElseThrow()
            : value;
    return LazyCreation.fieldIn(subject).text().equals(use.text());
  }

  private boolean onlySignals(Node statement) {
    return Teardown.callIn(statement)
        .filter(
            call ->
                Streams.of(snapshot)
                        .asOnSubject(call)
                        .filter(
                            Set.of(
                                    StreamMethod.NEXT,
                                    StreamMethod.COMPLETE,
                                    StreamMethod.UNSUBSCRIBE)
                                ::contains)
                        .isPresent()
                    && call.descendants(Call.class).size() == 1)
        .isPresent();
  }
}
