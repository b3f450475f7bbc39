package dev.ngshift.engine.library;

/** Whether anything else can hold what a call gives. */
public enum Returns implements Fact {
  /** An object that it has just made. What lies in it may be old. */
  NEW,
  RECEIVER,
  FIRST_ARGUMENT,
  /** No object, though a method of that name gives one on other receivers. */
  PRIMITIVE,
  /**
   * Said of a pipe: the same as before, while it is given the same. With {@code (?)}, while its
   * input holds the same.
   */
  REMEMBERED,
  /** Given one argument, a list whose items are all the same. */
  EQUAL_ITEMS,
  /** The pieces of a text, of which some may be equal. */
  PIECES,
  /** A stream that delivers what it has just parsed, anew for each subscriber. */
  RESPONSE,
  /** An operator that hands values on to one subscriber, and shows them to nobody else. */
  SAME_VALUES,
  /** The same, but it shows them to its callback. */
  TAPPED_VALUES,
  /** The same, but it hands on what its callback makes of them. */
  MAPPED_VALUES,
  /** As {@link #SAME_VALUES}, and after an error those of the stream that its callback gives. */
  RECOVERED_VALUES,
  /** Stand-ins for the components, directives or pipes that it is given. */
  MOCK
}
