package dev.ngshift.engine.library;

/** The sources that a call of a library makes emit before it returns. */
public enum Feeds implements Fact {
  FORM,
  STORE,
  DOM_EVENT,
  ROUTER;

  public Origin origin() {
    return Origin.valueOf(name());
  }
}
