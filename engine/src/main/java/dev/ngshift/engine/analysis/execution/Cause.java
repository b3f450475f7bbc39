package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.library.Fact;

/**
 * What makes a piece of code begin to run. The catalogue gives it for the callbacks that a library
 * takes, and for the methods that a library calls.
 */
public enum Cause implements Fact {
  /** A file is loaded: its top level, or a static field. */
  LOAD,
  /** An instance is built: a constructor, a field's initialiser or a provider's factory. */
  CONSTRUCTION,
  /** A lifecycle hook. */
  HOOK,
  /** Angular hands a value to an input's setter. */
  INPUT,
  /** Angular hands a result to a query's setter. */
  QUERY,
  /** A listener in a template or on a host, or the write of a two-way binding. */
  LISTENER,
  /** A template expression, a host binding or a pipe: signals are tracked, and writes throw. */
  RENDER,
  /** A {@code computed} or its like: signals are tracked, and writes throw. */
  COMPUTED,
  /** An effect: signals are tracked, and before Angular 19 writes throw unless it allows them. */
  EFFECT,
  /** A callback of {@code afterNextRender} or its like. */
  AFTER_RENDER,
  /** A callback of a {@code DestroyRef} or its like. */
  DESTRUCTION,
  /** A library calls a method of an interface or base class, as forms call {@code writeValue}. */
  CONTRACT,
  /** A stream delivers to a subscriber or an operator, after it was subscribed to. */
  EMISSION,
  /** A timeout, an interval, an animation frame or an idle callback. */
  TIMER,
  /** A callback of a promise, or another microtask. */
  PROMISE,
  /** A function goes on after an {@code await}. */
  AWAIT,
  /** The browser calls back: an event that Angular does not listen to, an observer, a socket. */
  NATIVE_LISTENER,
  /** A library that is given a function calls it when it sees fit. */
  LIBRARY_CALLBACK,
  /** The users of one of the workspace's own libraries. */
  PUBLIC_API,
  /** A test. */
  SPEC,
  /** Anything, at any time: the function gets to a place from which it cannot be followed. */
  UNKNOWN;

  /** Whether Angular runs it to hand over an input or a query's result. */
  public boolean handsOverValue() {
    return this == INPUT || this == QUERY;
  }
}
