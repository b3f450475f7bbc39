package dev.ngshift.engine.library;

/** What a member of a form's control does. One that is not listed may change the form. */
public enum FormUse implements Fact {
  /** It only gives the form's state. */
  READS,
  /** It gives other controls of the same form. */
  PARTS,
  /** It makes a control, which holds those that it is given. Its third argument validates later. */
  MAKES,
  /** Of an entry under the owner {@code input}: it ties an element to a control. */
  BINDS
}
