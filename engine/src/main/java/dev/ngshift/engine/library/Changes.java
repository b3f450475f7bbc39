package dev.ngshift.engine.library;

/** Which object a call changes in place. */
public enum Changes implements Fact {
  /** None, though a method of that name does on other objects. */
  NOTHING,
  RECEIVER,
  /** Those at the positions in parentheses. */
  ARGUMENTS,
  /** Said of a property: its object changes whenever the one that has it does. */
  WITH_OWNER
}
