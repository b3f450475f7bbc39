package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.StreamCallback;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.analysis.streams.Write;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What runs a subscriber, or the callback of an operator. */
record Deliveries(Snapshot snapshot) {
  /** The leads of a callback that a stream runs; empty if it is handed to something else. */
  Optional<List<Lead>> to(Node callback, boolean certain, boolean keepsThis) {
    return Streams.of(snapshot).callback(callback).map(it -> to(callback, it, certain, keepsThis));
  }

  private static List<Lead> to(
      Node callback, StreamCallback stream, boolean certain, boolean keepsThis) {
    List<Lead> leads = new ArrayList<>();
    if (!laterArrivals(stream).isEmpty()) {
      leads.add(
          new Lead.Start(Cause.EMISSION, callback, Optional.of(stream.receiver()), keepsThis));
    }
    for (Subscriber subscriber :
        deliversAtOnce(stream) ? stream.subscribers() : List.<Subscriber>of()) {
      // The async pipe subscribes untracked. A stream that is lost may be subscribed to on the
      // spot.
      Step.Way way =
          subscriber.sort() == Subscriber.Sort.ASYNC_PIPE
              ? Step.Way.UNTRACKED
              : subscriber.start().isPresent() ? Step.Way.SUBSCRIBING : Step.Way.POSSIBLY;
      MemberUse start = subscriber.start().orElse(subscriber.use());
      Step.at(start, way, keepsThis && isInClassOf(callback, start))
          .map(
              it -> new Step(it.routine(), it.site(), way, certain && it.certain(), it.keepsThis()))
          .ifPresent(leads::add);
    }
    return leads;
  }

  private static boolean deliversAtOnce(StreamCallback stream) {
    return stream.arrivals().stream()
        .anyMatch(it -> it.when() == Arrival.When.SUBSCRIBING || it.when() == Arrival.When.UNKNOWN);
  }

  /** The arrivals that are not within a known call that subscribes. */
  static List<Arrival> laterArrivals(StreamCallback stream) {
    return stream.arrivals().stream()
        .filter(
            it ->
                it.when() != Arrival.When.SUBSCRIBING
                    || stream.subscribers().stream().anyMatch(by -> by.start().isEmpty()))
        .toList();
  }

  private static boolean isInClassOf(Node callback, MemberUse start) {
    Optional<ClassDeclaration> owner =
        start instanceof MemberUse.InTemplate bound
            ? Optional.of(bound.owner().declaration())
            : start.syntax() instanceof Node node
                ? node.ancestor(ClassDeclaration.class)
                : Optional.empty();
    return owner.equals(callback.ancestor(ClassDeclaration.class));
  }

  /** A lead, or for an emission the code that makes the stream emit, as far as that is known. */
  Stream<Lead> behind(Lead lead) {
    Set<Lead> leads = new LinkedHashSet<>();
    addBehind(lead, new HashSet<>(), leads);
    return leads.stream();
  }

  private void addBehind(Lead lead, Set<Located> seen, Set<Lead> leads) {
    if (!(lead instanceof Lead.Start start && start.cause() == Cause.EMISSION)) {
      leads.add(lead);
      return;
    }
    for (Arrival arrival :
        seen.add(start.place()) ? arrivalsAt(start.place()) : List.<Arrival>of()) {
      if (!isFollowed(arrival)) {
        leads.add(lead);
      }
      for (Write write : writesBehind(arrival)) {
        if (write.sort() == Write.Sort.OBSERVER) {
          to((Node) write.use().syntax(), write.use().certain(), false)
              .orElse(List.of(lead))
              .forEach(further -> addBehind(further, seen, leads));
        } else if (write.sort() != Write.Sort.UNKNOWN) {
          Step.at(write.use(), Step.Way.EMISSION, isOnThis(write.use(), start))
              .ifPresent(leads::add);
        }
      }
    }
  }

  private static boolean isOnThis(MemberUse subject, Lead.Start subscriber) {
    return subscriber.keepsThis()
        && subject.syntax() instanceof MemberAccess access
        && access.isOnThis()
        && access
            .ancestor(ClassDeclaration.class)
            .filter(it -> it.contains(subscriber.place()))
            .isPresent();
  }

  /** The later arrivals at the place of an emission. */
  List<Arrival> arrivalsAt(Located place) {
    return laterArrivals(Streams.of(snapshot).callback((Node) place).orElseThrow());
  }

  /** Whether an arrival is always within one of the writes that the workspace shows. */
  boolean isFollowed(Arrival arrival) {
    return isWriteToSubject(arrival)
        && writesBehind(arrival).stream().noneMatch(it -> it.sort() == Write.Sort.UNKNOWN);
  }

  /** The writes to one of the workspace's subjects within which an arrival can be. */
  List<Write> writesBehind(Arrival arrival) {
    Write.Sort other = arrival.when() == Arrival.When.WRITE ? Write.Sort.END : Write.Sort.NEXT;
    return isWriteToSubject(arrival)
        ? Streams.of(snapshot).writesTo(arrival.source()).stream()
            .filter(write -> write.sort() != other)
            .toList()
        : List.of();
  }

  private static boolean isWriteToSubject(Arrival arrival) {
    return arrival.source().origin() == Origin.SUBJECT
        && (arrival.when() == Arrival.When.WRITE || arrival.when() == Arrival.When.CLOSING);
  }
}
