package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Operator;
import java.util.List;
import java.util.Optional;

/**
 * A place where a stream ends up.
 *
 * @param use the call that subscribes; in a template, the stream's name; else where it is lost
 * @param steps the operators between the stream and there, in order
 */
public record Subscriber(Sort sort, MemberUse use, List<Step> steps) {
  /** What subscribes. */
  public enum Sort {
    SUBSCRIBE,
    ASYNC_PIPE,
    /** {@code firstValueFrom} and the like. */
    PROMISE,
    /** {@code toSignal}. */
    SIGNAL,
    /** The listeners of an output. */
    OUTPUT,
    /** Code that cannot be followed. */
    UNKNOWN
  }

  /**
   * The place whose evaluation subscribes to the stream: this one, or for an inner stream the
   * result of the callback that gives it. Empty if it can start at some other time.
   */
  public Optional<MemberUse> start() {
    for (Step step : steps) {
      if (step.isUnknown()
          || step.has(Operator.RESUBSCRIBES)
          || (step.has(Operator.QUEUES) && step.entry().isPresent())) {
        return Optional.empty();
      }
      if (step.has(Operator.PROJECTS) && step.entry().isPresent()) {
        return Optional.of(new MemberUse.InCode(step.entry().get(), true));
      }
    }
    return sort == Sort.UNKNOWN || sort == Sort.OUTPUT ? Optional.empty() : Optional.of(use);
  }
}
