package dev.ngshift.recipes.inject;

/** What a piece of code has to do with state outside the object that it builds. */
public enum Effect {
  NONE,
  READS,
  WRITES;

  Effect and(Effect other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Whether it can matter which of the two runs first. */
  public boolean conflictsWith(Effect other) {
    return this != NONE && other != NONE && and(other) == WRITES;
  }
}
