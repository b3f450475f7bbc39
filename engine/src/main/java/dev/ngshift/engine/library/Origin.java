package dev.ngshift.engine.library;

/** What stands at the start of a stream. */
public enum Origin implements Fact {
  /** Values that are all given during {@code subscribe}. */
  CONSTANT,
  /** A subject or an emitter, which its holders write to. */
  SUBJECT,
  CLOCK,
  REQUEST,
  PROMISE,
  DOM_EVENT,
  FORM,
  /** The state of one activated route. */
  ROUTE,
  ROUTER,
  STORE,
  QUERY,
  /** A signal, as an effect reports it. */
  SIGNAL,
  OUTPUT,
  ZONE,
  /** The destruction of a view or an injector. */
  DESTRUCTION,
  /** Another source of a library: a dialog, a breakpoint, a socket. */
  LIBRARY,
  /** A function that is handed the observer, as by {@code new Observable}. */
  CUSTOM,
  UNKNOWN
}
