package dev.ngshift.recipes.subject;

import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A member that holds a subject, or a stream that comes from subjects by a {@link Flow}. Holders
 * are compared by identity.
 */
final class Holder implements Located {
  final Definition definition;

  /** Absent for a subject. */
  final Optional<Flow> flow;

  final List<Use> uses = new ArrayList<>();

  /** The holder behind each source of the flow, as far as they are known. */
  final Map<Flow.Source, Holder> upstream = new LinkedHashMap<>();

  /** For a subject, why it stays one. */
  Optional<Obstacle> obstacle = Optional.empty();

  /**
   * Whether its state is to be had as a signal. {@link StateGraph} takes this away until nothing
   * changes.
   */
  boolean signal = true;

  /** Whether all that keeps a subject is that code subscribes to it. */
  boolean keptForSubscribers;

  Holder(Definition definition, Optional<Flow> flow) {
    this.definition = definition;
    this.flow = flow;
  }

  @Override
  public Span span() {
    return member().get(Role.NAME).span();
  }

  Declaration member() {
    return definition.member();
  }

  boolean isSubject() {
    return flow.isEmpty();
  }

  Call creation() {
    return (Call) definition.value().unwrapped();
  }

  /** The holder whose values this one passes on unchanged. */
  Optional<Holder> passedOn() {
    return flow.flatMap(Flow::passedOn).map(upstream::get);
  }

  /** The subject whose values this holder has; itself, if it is one. */
  Optional<Holder> subject() {
    return isSubject() ? Optional.of(this) : passedOn().flatMap(Holder::subject);
  }

  /** Whether it is the face that a class shows of its own subject. */
  boolean isTwin() {
    return !definition.isLate()
        && !definition.takesArguments()
        && flow.flatMap(Flow::passedOn).filter(source -> source.access().isOnThis()).isPresent()
        && passedOn()
            .filter(it -> it.isSubject() && it.definition.owner() == definition.owner())
            .isPresent();
  }

  /** Whether it holds the subject itself, under a type that allows writes. */
  boolean isWritable() {
    return isSubject()
        || (flow.get() instanceof Flow.Source
            && passedOn().filter(Holder::isWritable).isPresent()
            && definition
                .annotation()
                .flatMap(type -> type.as(TypeReference.class))
                .filter(type -> type.target().text().endsWith("Observable"))
                .isEmpty());
  }

  List<Use> uses(Use.Sort sort) {
    return uses.stream().filter(use -> use.sort() == sort).toList();
  }

  /** The displays and consumers of this holder, and of the signals that it feeds. */
  List<Use> shown() {
    return withDownstream(it -> it.signal).stream()
        .flatMap(it -> it.uses.stream())
        .filter(use -> use.sort() == Use.Sort.DISPLAY || use.consumer().isPresent())
        .toList();
  }

  /** The uses that still need an observable. */
  List<Use> streamUses() {
    return uses.stream().filter(Use::needsStream).toList();
  }

  /** Whether an observable remains under this holder. */
  boolean staysStream() {
    return !signal || !streamUses().isEmpty() || servesAsBridge();
  }

  /** Where the subject needs a bridge anyway, the observable that was there keeps its name. */
  private boolean servesAsBridge() {
    return isTwin()
        && definition.isField()
        && !isWritable()
        && passedOn().orElseThrow().uses.stream()
            .anyMatch(use -> use.fed().filter(Holder::isTwin).isEmpty() && use.needsStream());
  }

  /** This holder, and those that its definition leads to, directly or not, and that pass a test. */
  Set<Holder> withDownstream(Predicate<Holder> test) {
    return Closure.of(
        List.of(this),
        (Holder at) -> at.uses.stream().flatMap(use -> use.fed().stream()).filter(test).toList());
  }

  /**
   * The uses of one sort of a subject, under its own name and under those of its writable aliases.
   */
  List<Use> throughAliases(Use.Sort sort) {
    return withDownstream(Holder::isWritable).stream()
        .flatMap(holder -> holder.uses(sort).stream())
        .toList();
  }

  /** The type of its values, where the source spells it. */
  Optional<Node> valueType() {
    return definition
        .annotation()
        .flatMap(type -> type.child(Role.TYPE_ARGUMENTS))
        .or(
            () ->
                isSubject()
                    ? creation().child(Role.TYPE_ARGUMENTS)
                    : passedOn().flatMap(Holder::valueType));
  }
}
