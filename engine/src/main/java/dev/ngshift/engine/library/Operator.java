package dev.ngshift.engine.library;

/**
 * What an operator does to the timing of a stream. Several of these can hold. An operator of which
 * none does is not listed, and may do anything at any time.
 */
public enum Operator implements Fact {
  /** A value goes through within the call that emitted it, or not at all. */
  PASSES,
  /** Its first value comes as soon as each of its streams has given one. */
  KEEPS,
  /** It gives a value of its own during {@code subscribe}. */
  STARTS,
  /** It may give earlier values during {@code subscribe}. */
  REPLAYS,
  /** No value goes through within the call that emitted it. */
  DEFERS,
  /** It has a clock, on which it may emit or end. */
  TIMES,
  /** It may emit, fail or subscribe because its source has completed. */
  FLUSHES,
  /** It may end before its source does. */
  ENDS,
  /** It ends with as many values as its argument says, or without an argument with the first. */
  TAKES,
  /** It ends when its argument emits or its owner is destroyed. */
  STOPS,
  /** It makes a stream from its arguments, and stands in no pipe. */
  JOINS,
  /** Its arguments are streams that can make it emit; in parentheses, the first such position. */
  MERGES,
  /** Its arguments are streams to which it listens, and which cannot make it emit. */
  SAMPLES,
  /** Its streams may be given as one array or object. */
  LISTS,
  /** Its callbacks return streams that can make it emit. */
  PROJECTS,
  /** It subscribes to a stream when an earlier one has ended. */
  QUEUES,
  /** Its callbacks run on an error. */
  RESCUES,
  /** It subscribes to its source again, or late. */
  RESUBSCRIBES,
  /** Its subscribers share one subscription, which may outlive each of them. */
  SHARES,
  /** What it gives depends on how many values came, repeated ones too. */
  COUNTS,
  /** Of values that come in quick succession it may drop all but one. */
  THINS,
  /** It drops a value that is the same as the one before. */
  DISTINCT,
  /** Its argument is an observer. */
  OBSERVES,
  /** Its callback runs when the subscription ends, in whatever way. */
  FINALIZES,
  /** It composes the operators that are its arguments. */
  COMPOSES,
  /** It is a scheduler, which moves the work of the call that is given it to a later task. */
  SCHEDULES,
  /** Its timing depends on streams or calls that its arguments do not show. */
  OPAQUE
}
