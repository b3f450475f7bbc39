package dev.ngshift.recipes.shared.dependencies;

/** What a piece of code has to do with state outside the object that it builds. */
public enum StateAccess {
  NONE,
  READS,
  WRITES;

  public StateAccess and(StateAccess other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Whether it can matter which of the two runs first. */
  public boolean conflictsWith(StateAccess other) {
    return this != NONE && other != NONE && and(other) == WRITES;
  }
}
