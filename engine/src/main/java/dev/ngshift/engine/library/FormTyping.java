package dev.ngshift.engine.library;

/** How a member of a form's control depends on the control's type. */
public enum FormTyping implements Fact {
  /** Not at all. */
  NONE,
  /**
   * It is, or gives, the value. Of an operator: its callback takes the value, and gives the next
   * one its own. Of a member of strings: it gives the type in parentheses.
   */
  VALUE,
  /** It is a stream of the values. Of an operator: its callback takes the value, which goes on. */
  VALUES,
  /** It takes a whole value. */
  SETS,
  /** It takes a value of which parts may be missing. Of an operator: it adds values. */
  PATCHES,
  /** It holds the controls inside. */
  CONTROLS,
  /** It gives a control inside by a path with dots. */
  BY_PATH,
  /** It gives a control of an array by its position. */
  BY_POSITION,
  /** It takes a control for an array, as the argument whose position is in parentheses. */
  ADDS_ROW,
  /** It adds, replaces or removes a control of a group. */
  RESHAPES,
  /** It takes one value, of the type argument of its receiver. */
  TAKES_ITS_TYPE,
  /** It takes strings. */
  TAKES_TEXT,
  /** It makes one stream of lists out of a list of streams. */
  COMBINES
}
