package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.streams.Emissions;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What runs a subscriber, or the callback of an operator. */
record Deliveries(Snapshot snapshot) {
  /** The leads of a callback that a call attaches to a stream. */
  List<Lead> to(Node callback, Call receiver, boolean certain, boolean keepsThis) {
    return List.of(
        new Lead.Start(Cause.EMISSION, callback, Optional.of(receiver), keepsThis),
        Step.at(callback, Step.Way.SUBSCRIBING, certain, keepsThis));
  }

  /** A lead, and for an emission the code that makes the stream emit. */
  Stream<Lead> behind(Lead lead) {
    return lead instanceof Lead.Start start && start.cause() == Cause.EMISSION
        ? Stream.concat(
            Stream.of(lead),
            Emissions.of(snapshot).running((Node) start.place()).stream()
                .flatMap(use -> Step.at(use, Step.Way.EMISSION, false).stream()))
        : Stream.of(lead);
  }
}
