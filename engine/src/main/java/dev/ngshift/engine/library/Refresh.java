package dev.ngshift.engine.library;

/** What a member of a library means to an application that runs without zone.js. */
public enum Refresh implements Fact {
  /** It changes nothing that a view reads, or tells Angular of that itself. */
  NEEDLESS,
  /** It changes what any view may read. */
  NEEDED,
  /** It has Angular check its view, those around it, and with them every eager one. */
  MARKS,
  /** It checks one view at once. */
  CHECKS_ONE_VIEW,
  /** It checked every eager view at once, and without the zone checks those that are marked. */
  CHECKS_MARKED,
  /** It holds the application's root views. */
  ROOTS,
  /** A check followed its callback, if it was called outside Angular's zone. */
  ENTERS_ZONE,
  /** No check followed the tasks that its callback started. */
  LEAVES_ZONE,
  /** A stream that emitted after each check, and no longer does. */
  FOLLOWS_CHECK,
  /** It works only with the zone. */
  NEEDS_ZONE
}
