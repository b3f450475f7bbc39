package dev.ngshift.engine.library;

/** What a member of a stream or a subscription, or a function that takes a stream, does with it. */
public enum StreamMethod implements Fact {
  PIPE,
  /** Gives the same values, without the means to write. */
  VIEW,
  SUBSCRIBE,
  /** Subscribes, and gives a promise. */
  PROMISE,
  /** Subscribes until its injector is destroyed, and gives a signal. */
  SIGNAL,
  /** Makes it an output. */
  OUTPUT,
  NEXT,
  COMPLETE,
  ERROR,
  UNSUBSCRIBE,
  /** Adds teardown to a subscription. */
  ADD,
  /** Looks at it, and neither subscribes nor writes. */
  READ
}
