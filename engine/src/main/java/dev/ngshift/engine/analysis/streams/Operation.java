package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Works out what one operator makes of a stream. */
final class Operation {
  private final Step step;
  private final StreamDescription input;
  private final Set<Arrival> values = new LinkedHashSet<>();
  private final Set<Arrival> ends;
  private final Set<Arrival> onTheWay;
  private final Set<Source> sources;
  private final Set<Step> steps;
  private final Set<Source> lasting;
  private boolean prompt;
  private boolean finite;

  /** Starts from the stream that it is applied to, which for one that joins streams is none. */
  Operation(Step step, StreamDescription input) {
    this.step = step;
    this.input = input;
    this.ends = new LinkedHashSet<>(input.ends());
    this.onTheWay = new LinkedHashSet<>(input.onTheWay());
    this.sources = new LinkedHashSet<>(input.sources());
    this.steps = new LinkedHashSet<>(input.steps());
    this.lasting = new LinkedHashSet<>(input.lasting());
    this.prompt = input.prompt() && step.has(Operator.KEEPS) && !forgets(step);
    this.finite = input.finite() && !step.has(Operator.RESUBSCRIBES);
    steps.add(step);
    if (step.isUnknown() || !(step.has(Operator.STOPS) || step.callbacks().isEmpty())) {
      onTheWay.addAll(input.values());
    }
    // The values of a projection are those of its inner streams.
    if (!step.has(Operator.DEFERS) && (!step.has(Operator.PROJECTS) || step.has(Operator.PASSES))) {
      values.addAll(input.values());
    }
  }

  /** A replay with a time window may have nothing left for a late subscriber. */
  private static boolean forgets(Step step) {
    return step.has(Operator.REPLAYS)
        && (step.arguments().size() > 1
            || step.arguments().stream()
                .anyMatch(
                    it ->
                        it instanceof ObjectLiteral settings
                            && settings.property("windowTime").isPresent()));
  }

  /** Adds a stream that the operator subscribes to. */
  void add(StreamDescription other) {
    sources.addAll(other.sources());
    steps.addAll(other.steps());
    onTheWay.addAll(other.onTheWay());
    if (step.has(Operator.STOPS)) {
      return;
    }
    prompt &= other.prompt();
    onTheWay.addAll(other.values());
    if (step.has(Operator.SAMPLES)) {
      ends.addAll(other.ends());
      return;
    }
    finite &= other.finite();
    Set<Arrival> starts = new LinkedHashSet<>();
    if (step.has(Operator.PROJECTS) && !step.has(Operator.JOINS)) {
      starts.addAll(step.has(Operator.RESCUES) ? input.arrivals() : input.values());
    } else {
      starts.add(own(Arrival.When.SUBSCRIBING, Origin.CONSTANT));
    }
    if (step.has(Operator.QUEUES)) {
      starts.addAll(ends);
      other.ends().stream()
          .filter(it -> it.when() != Arrival.When.SUBSCRIBING)
          .forEach(starts::add);
    }
    values.addAll(startedBy(starts, other.values()));
    ends.addAll(startedBy(starts, other.ends()));
    if (step.has(Operator.JOINS) && step.has(Operator.MERGES) && step.has(Operator.KEEPS)) {
      lasting.addAll(other.lasting());
    }
  }

  /**
   * What an inner stream does while it is subscribed to, it does on the occasions that start it.
   */
  private static List<Arrival> startedBy(Set<Arrival> starts, Set<Arrival> inner) {
    return inner.stream()
        .flatMap(
            arrival ->
                arrival.when() == Arrival.When.SUBSCRIBING
                    ? starts.stream().map(start -> start.silencedBy(arrival.until()))
                    : Stream.of(arrival))
        .toList();
  }

  /** Lets it emit and end on a clock. */
  void schedule() {
    Arrival tick = own(Arrival.When.LATER, Origin.CLOCK);
    values.add(tick);
    ends.add(tick);
    prompt = false;
  }

  /** Silences all so far by a notifier, whose values then end the stream. */
  void stopOn(Set<Arrival> notifier) {
    List<Call> stop = step.node().as(Call.class).stream().toList();
    for (Set<Arrival> arrivals : List.of(values, ends)) {
      List<Arrival> silenced = arrivals.stream().map(arrival -> arrival.silencedBy(stop)).toList();
      arrivals.clear();
      arrivals.addAll(silenced);
    }
    ends.addAll(notifier);
  }

  Arrival own(Arrival.When when, Origin origin) {
    return new Arrival(when, new Source(origin, step.node(), step.facts()));
  }

  StreamDescription result() {
    if (step.onlyFails()) {
      onTheWay.addAll(ends);
    } else if (step.has(Operator.FLUSHES) || step.has(Operator.RESUBSCRIBES)) {
      values.addAll(ends);
    }
    if (step.has(Operator.DEFERS) || step.has(Operator.TIMES)) {
      schedule();
    }
    if (step.has(Operator.STARTS) || step.has(Operator.REPLAYS)) {
      values.add(own(Arrival.When.SUBSCRIBING, Origin.CONSTANT));
      prompt |= step.has(Operator.STARTS) && !step.arguments().isEmpty();
    }
    if (step.takesFirst() && input.prompt()) {
      values.removeIf(arrival -> arrival.when() != Arrival.When.SUBSCRIBING);
      onTheWay.removeIf(arrival -> arrival.when() != Arrival.When.SUBSCRIBING);
      ends.clear();
      finite = true;
    }
    if (step.has(Operator.ENDS)) {
      ends.addAll(values);
    }
    if (step.isUnknown()) {
      Arrival anything = new Arrival(Arrival.When.UNKNOWN, Source.unknown(step.node()));
      values.add(anything);
      ends.add(anything);
      sources.add(anything.source());
      prompt = false;
      finite = false;
    }
    if (step.isUnknown() || step.has(Operator.ENDS) || step.has(Operator.STOPS)) {
      lasting.clear();
    }
    return new StreamDescription(values, ends, onTheWay, sources, steps, prompt, finite, lasting);
  }
}
