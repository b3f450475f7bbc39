package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.typescript.Call;
import java.util.List;
import java.util.stream.Stream;

/**
 * One occasion on which a stream can deliver something.
 *
 * @param until the operators, such as {@code takeUntil}, after whose notifier it can no longer
 */
public record Arrival(When when, Source source, List<Call> until) {
  /** What is running when it happens. */
  public enum When {
    /** The call that subscribes. */
    SUBSCRIBING,
    /** A call that changes the source: {@code next}, {@code setValue}, {@code dispatch}. */
    WRITE,
    /** A call of {@code complete} or {@code error} on the source. */
    CLOSING,
    /** A task of its own: a timer, a response, a promise. */
    LATER,
    /** The call that unsubscribes. */
    UNSUBSCRIBING,
    /** Anything at all. The source's place says what could not be followed. */
    UNKNOWN
  }

  Arrival(When when, Source source) {
    this(when, source, List.of());
  }

  Arrival silencedBy(List<Call> stops) {
    return new Arrival(
        when, source, Stream.concat(until.stream(), stops.stream()).distinct().toList());
  }
}
