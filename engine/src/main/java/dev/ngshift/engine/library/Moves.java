package dev.ngshift.engine.library;

/**
 * Where a library takes the objects that it is given. Without an answer, anywhere and to any end.
 */
public enum Moves implements Fact {
  /** It keeps nothing, and its result holds nothing that it was given. */
  NOTHING,
  /**
   * Only along the ways in parentheses, such as {@code this [] > 0:0; this [] > result []}.
   *
   * <p>An end starts with {@code this}, {@code result}, an argument's position or {@code *} for
   * any, {@code 0:1} for the second parameter of the function in the first argument, or {@code
   * lost}. Keys follow: a name, {@code ?} for any, {@code []} for an element, <code>{}</code> for a
   * map's value, {@code ()} for what is delivered and {@code ~} for a shallow copy. Ways that hold
   * only for some number of arguments follow it, as in {@code 1 of 0 > this () | 2 of 1 > this}.
   */
  ALONG,
  /** From its receiver through each of its arguments in turn, which are operators. */
  THROUGH_OPERATORS,
  /** From the {@code data} of its second argument to the component in its first. */
  TO_DIALOG,
  /**
   * To any other place in the workspace, but it changes them only as {@link Changes} says. A scope
   * is written as the package {@code @scope/*}.
   */
  UNCHANGED,
  /** Said of a class: its instances deliver values, as streams, promises and signals do. */
  DELIVERS
}
