package dev.ngshift.engine.analysis.effects;

/** How much some code has to do with state that outlasts it, from least to most. */
public enum Level {
  NONE,
  READS,
  WRITES,
  /** It runs code that cannot be read, and that may do anything. */
  UNKNOWN;

  public boolean mayWrite() {
    return compareTo(WRITES) >= 0;
  }
}
