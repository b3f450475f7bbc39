package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.typescript.Call;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A function that a stream runs: a subscriber, an operator's callback, or a source's. */
public final class StreamCallback {
  private final Streams streams;
  private final Call receiver;
  private final boolean isSubscriber;
  private final Set<Arrival> arrivals;

  StreamCallback(Streams streams, Call receiver, boolean isSubscriber, Set<Arrival> arrivals) {
    this.streams = streams;
    this.receiver = receiver;
    this.isSubscriber = isSubscriber;
    this.arrivals = arrivals;
  }

  /** The {@code subscribe}, or the operator, that it is given to. */
  public Call receiver() {
    return receiver;
  }

  /** The occasions on which it can run. */
  public Set<Arrival> arrivals() {
    return arrivals;
  }

  /** Those whose subscriptions run it. */
  public List<Subscriber> subscribers() {
    return isSubscriber
        ? List.of(
            new Subscriber(
                Subscriber.Sort.SUBSCRIBE, new MemberUse.InCode(receiver, true), List.of()))
        : streams.subscribersAfter(receiver);
  }

  /** The call that subscribes on the spot, so that ending its result silences the callback. */
  public Optional<Call> subscription() {
    return isSubscriber
        ? Optional.of(receiver)
        : Pipeline.through(receiver)
            .filter(it -> streams.steps(it.after(receiver)).stream().noneMatch(Streams::mayShare))
            .flatMap(Pipeline::subscription);
  }
}
