package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.views.UnusedValues;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.workspace.Workspace;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Picks out the assignments and calls that may change what a view shows. Objects are not followed:
 * a change counts unless what it changes is new, or is known to be read by no view.
 */
final class ShownChanges {
  /**
   * One of them.
   *
   * @param site the target of the assignment, or the call
   * @param readers who reads the field that is assigned; empty if it changes something else
   */
  record Change(Node site, Optional<Audience.Readers> readers) {
    /** Whether it shows in the template of the instance that makes it, and nowhere else. */
    boolean staysInOwnView() {
      return readers.filter(it -> !it.beyondOwnView()).isPresent();
    }
  }

  private static final Set<Effect> LOUD = EnumSet.of(Effect.NOTIFIES, Effect.WRITES);

  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Audience audience;
  private final HiddenObjects hidden;

  ShownChanges(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.audience = Audience.of(snapshot);
    this.hidden = new HiddenObjects(snapshot);
  }

  /** Whether a node is an assignment's target or a call, which is quick to tell. */
  static boolean mayBe(Node node) {
    return node instanceof Call call
        ? !call.isNew()
        : (node instanceof MemberAccess || (node instanceof Identifier name && name.isReference()))
            && node.isWritten();
  }

  Optional<Change> at(Node node) {
    if (node instanceof Call call) {
      return changes(call) ? Optional.of(new Change(call, Optional.empty())) : Optional.empty();
    }
    List<Declaration> targets = graph.declarationsOf(node);
    if (node instanceof MemberAccess access) {
      if (hidden.include(access.receiver())
          || new Construction(snapshot).makes(new MemberUse.InCode(node, true))) {
        return Optional.empty();
      }
      if (targets.isEmpty()
          || targets.stream()
              .anyMatch(it -> it.owner().isEmpty() || Libraries.holds(it.script()))) {
        return Optional.of(new Change(node, Optional.empty()));
      }
    }
    // A setter's own assignments are changes of their own.
    return targets.stream()
        .filter(it -> !(it instanceof FunctionLike) && !isLocalTo(node, it))
        .map(audience::of)
        .filter(Audience.Readers::exist)
        .findFirst()
        .map(readers -> new Change(node, Optional.of(readers)));
  }

  private boolean isLocalTo(Node use, Declaration variable) {
    return variable.owner().isEmpty() && hidden.livesInOneCall(variable, use);
  }

  private boolean changes(Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    if (callee instanceof Callee.Workspace) {
      return false;
    }
    if (callee.has(Effect.WRITES_SIGNAL)) {
      return call.receiver().stream()
          .flatMap(it -> graph.declarationsOf(it).stream())
          .anyMatch(audience::polls);
    }
    Optional<Refresh> refresh = callee.facts().answer(Refresh.class);
    if (refresh.isPresent()) {
      return refresh.get() == Refresh.NEEDED
          || refresh.get() == Refresh.CHECKS_MARKED
          || (refresh.get() == Refresh.ENTERS_ZONE && asksForCheck(call));
    }
    Optional<StreamMethod> method = Streams.of(snapshot).method(call);
    if (method.isPresent()) {
      return method.get() == StreamMethod.NEXT
          && call.receiver().filter(this::isPolled).isPresent();
    }
    List<Node> changed =
        Stream.concat(call.receiver().stream(), call.arguments().stream())
            .filter(it -> Mutation.of(snapshot, it).isPresent())
            .toList();
    if (!changed.isEmpty()) {
      return !changed.stream().allMatch(hidden::include);
    }
    if (call.receiver().filter(hidden::include).isPresent()
        || (callee instanceof Callee.Library library
            && Set.of(Api.GLOBAL, "rxjs").contains(library.api().module()))) {
      return false;
    }
    return callee.facts().answer(Effect.class).isPresent()
        ? LOUD.stream().anyMatch(callee::has) || callee.has(Effect.WRITES_ARGUMENT)
        : isMadeForItsEffect(call) && !callsParameter(call) && !hidden.isLoop(call);
  }

  /** A callback that only sets signals, navigates or opens a dialog needs no other check. */
  private boolean asksForCheck(Call run) {
    List<Touch> touches =
        run.argument(0).stream()
            .flatMap(callback -> Effects.of(snapshot).ofCalling(callback).touches())
            .filter(touch -> touch.level().mayWrite())
            .toList();
    return touches.isEmpty() || !touches.stream().allMatch(this::announcesItself);
  }

  private boolean announcesItself(Touch touch) {
    return touch.is(Touch.Sort.WRITES_SIGNAL)
        || touch.is(Touch.Sort.LOGS)
        || (touch.place() instanceof Call call
            && Callees.of(snapshot).of(call).has(Refresh.NEEDLESS)
            && Streams.of(snapshot).method(call).isEmpty());
  }

  /** Whether a view reads a subject's value without subscribing to it. */
  boolean isPolled(Node subject) {
    List<MemberUse> reads =
        graph.declarationsOf(subject).stream()
            .flatMap(holder -> graph.usesOf(holder).stream())
            .filter(
                use ->
                    !use.isInTest() && Set.of("value", "getValue").contains(memberTakenFrom(use)))
            .toList();
    return audience.among(reads, false).exist();
  }

  private static String memberTakenFrom(MemberUse use) {
    if (use instanceof MemberUse.InTemplate bound) {
      return bound.parent().orElse(null) instanceof Expr.Property property ? property.name() : "";
    }
    return use.syntax() instanceof Node node
        ? node.accessedBy().map(MemberAccess::name).orElse("")
        : "";
  }

  private boolean isMadeForItsEffect(Call call) {
    Node whole = call.wrapped().parent().is(Kind.AWAIT_EXPRESSION) ? call.wrapped().parent() : call;
    return UnusedValues.include(snapshot, whole);
  }

  /** A function of the workspace has its own changes, and one such as {@code resolve} has none. */
  private boolean callsParameter(Call call) {
    Node function =
        call.callee() instanceof MemberAccess method
                && Set.of("apply", "call").contains(method.name())
            ? method.receiver()
            : call.callee();
    return function.is(Kind.SUPER_KEYWORD)
        || graph.declarationsOf(function).stream()
            .anyMatch(
                it ->
                    it.owner().isEmpty()
                        && (it instanceof Parameter || it.is(Kind.VARIABLE_DECLARATION))
                        && !Workspace.isDeclarations(it.script().path()));
  }
}
