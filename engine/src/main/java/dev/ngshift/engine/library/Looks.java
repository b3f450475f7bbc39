package dev.ngshift.engine.library;

/** How much a call looks at the instances that it is given. */
public enum Looks implements Fact {
  /** It compares, logs or binds them, and neither uses their members nor hands them to others. */
  AT_NO_MEMBER
}
