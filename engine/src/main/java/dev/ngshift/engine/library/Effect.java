package dev.ngshift.engine.library;

/**
 * What a library's call does before it returns. Several may hold, and together they are all that it
 * does, besides running the functions that it is given. Of a call with none, nothing is known.
 */
public enum Effect implements Fact {
  /** It gives the same for the same primitive values. Of a property: it never changes. */
  NONE,
  /** It makes a new object for later use, such as an operator, and runs none of its functions. */
  DESCRIBES,
  /** It looks into its receiver and its arguments. */
  READS,
  /** It reads the signal that it is called on. */
  READS_SIGNAL,
  /** It reads the clock, chance, the page, storage or a library's own state. */
  READS_OUTSIDE,
  /** Without an argument, it reads the clock. */
  READS_CLOCK_IF_BARE,
  /** It changes its receiver, and tells nobody. */
  WRITES,
  /** It changes the arguments at the positions in parentheses. */
  WRITES_ARGUMENT,
  /** It sets the signal that it is called on. */
  WRITES_SIGNAL,
  /** It changes the page, storage or a library's own state, and runs no listener. */
  WRITES_OUTSIDE,
  /** It arranges for something to happen later, or cancels that. */
  SCHEDULES,
  /** It writes to the console. */
  LOGS,
  /** It runs whoever listens to its receiver, or what that is made of. */
  NOTIFIES,
  /** It ends its receiver, a stream or a subscription, which runs teardown but sends no value. */
  ENDS,
  /** It asks an injector for its first argument. */
  INJECTS,
  /** The argument at the position in parentheses is a function that it runs, whatever its type. */
  CALLS
}
