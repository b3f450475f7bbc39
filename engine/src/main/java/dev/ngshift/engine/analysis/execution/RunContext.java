package dev.ngshift.engine.analysis.execution;

/** A way in which Angular runs code that matters to signals and to change detection. */
public enum RunContext {
  /**
   * A template expression, a host binding or a pipe: reads of signals are tracked, and writes
   * throw.
   */
  RENDERING,
  /**
   * A {@code computed}, a {@code linkedSignal} or a resource's parameters: reads are tracked, and
   * writes throw.
   */
  COMPUTED,
  /** An effect: reads are tracked, and before Angular 19 writes throw unless it allows them. */
  EFFECT,
  /** A lifecycle hook or an input's setter: part of change detection, but nothing is tracked. */
  LIFECYCLE
}
