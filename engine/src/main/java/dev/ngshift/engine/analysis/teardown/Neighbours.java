package dev.ngshift.engine.analysis.teardown;

import dev.ngshift.engine.analysis.streams.Endings;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The teardown of the instances that are destroyed in one go with another. */
final class Neighbours {
  /**
   * Code that runs while instances of a class are destroyed.
   *
   * @param inTemplate whether it belongs to the class's template, as an async pipe does
   */
  record Part(ClassDeclaration owner, Node code, boolean inTemplate) {}

  private final Snapshot snapshot;
  private final Lifetimes lifetimes;
  private final Set<Part> parts = new LinkedHashSet<>();
  private final Map<Node, List<Channels.Sent>> sent = new HashMap<>();
  private final Map<ClassDeclaration, List<Part>> around = new HashMap<>();
  private final List<Part> senders;

  private Neighbours(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.lifetimes = Lifetimes.of(snapshot);
    Streams streams = Streams.of(snapshot);
    Endings endings = new Endings(snapshot);
    mentions(Teardown.HOOK)
        .map(Node::parent)
        .filter(it -> it instanceof FunctionLike hook && hook.body().isPresent())
        .forEach(hook -> add(hook, List.of(hook)));
    mentions("onDestroy")
        .flatMap(name -> name.parent().calledBy().stream())
        .forEach(call -> add(call, call.arguments()));
    Stream.of("takeUntil", "takeUntilDestroyed", "untilDestroyed")
        .flatMap(this::mentions)
        .flatMap(name -> name.calledBy().stream())
        .forEach(stop -> add(stop, endings.onCompletionAt(stop).code()));
    endings
        .finalizers()
        .forEach((call, code) -> streams.subscribersAfter(call).forEach(it -> add(it, code)));
    this.senders = parts.stream().filter(part -> !sentBy(part).isEmpty()).toList();
  }

  static Neighbours of(Snapshot snapshot) {
    return snapshot.shared(Neighbours.class, Neighbours::new);
  }

  private Stream<Node> mentions(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .filter(Channels::isShipped)
        .flatMap(script -> script.mentions(name).stream());
  }

  private void add(Node place, List<Node> code) {
    place
        .ancestor(ClassDeclaration.class)
        .ifPresent(type -> code.forEach(it -> parts.add(new Part(type, it, false))));
  }

  /** A subscription that is neither kept nor stopped does not end with its class. */
  private void add(Subscriber subscriber, List<Node> finalizers) {
    if (subscriber.use() instanceof MemberUse.InTemplate shown) {
      finalizers.forEach(it -> parts.add(new Part(shown.owner().declaration(), it, true)));
    } else if (Channels.isShipped(subscriber.use())
        && subscriber.use().syntax() instanceof Node call
        && subscriber.sort() != Subscriber.Sort.PROMISE
        && (subscriber.sort() != Subscriber.Sort.SUBSCRIBE
            || !call.parent().is(Kind.EXPRESSION_STATEMENT)
            || subscriber.steps().stream()
                .anyMatch(step -> step.has(Operator.STOPS) || step.isUnknown()))) {
      add(call, finalizers);
    }
  }

  List<Channels.Sent> sentBy(Part part) {
    return sent.computeIfAbsent(part.code(), Channels.of(snapshot)::sentBy);
  }

  /** The parts that send something, and can run while an instance of a class is destroyed. */
  List<Part> sendingAround(ClassDeclaration type) {
    return around.computeIfAbsent(
        type,
        key -> senders.stream().filter(part -> isOwn(part, type) || isBeside(part, type)).toList());
  }

  /**
   * The parts of other instances that can run between the hook of one and its {@code DestroyRef}.
   */
  Stream<Part> beside(ClassDeclaration type) {
    return parts.stream().filter(part -> isBeside(part, type));
  }

  /** The finalizers and completion handlers of the instance itself. */
  boolean isOwn(Part part, ClassDeclaration type) {
    return !part.inTemplate()
        && !Teardown.isHook(new Routine.Code(part.code()))
        && Hierarchy.of(snapshot).relatives(type).contains(part.owner());
  }

  private boolean isBeside(Part part, ClassDeclaration type) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    return hierarchy.withDescendants(type).stream()
        .anyMatch(
            at ->
                part.inTemplate()
                    ? DirectiveUses.of(snapshot).of(at).stream()
                        .anyMatch(use -> use.template().component().declaration() == part.owner())
                    : hierarchy.withDescendants(part.owner()).stream()
                        .anyMatch(other -> lifetimes.endTogether(at, other)));
  }
}
