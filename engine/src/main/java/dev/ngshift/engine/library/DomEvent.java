package dev.ngshift.engine.library;

/** What holds of an event of the DOM. The entries stand under the owner {@code event}. */
public enum DomEvent implements Fact {
  /** It has a default action, which a listener can prevent. */
  CANCELABLE
}
