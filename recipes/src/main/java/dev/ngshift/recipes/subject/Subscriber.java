package dev.ngshift.recipes.subject;

import dev.ngshift.engine.source.Located;

/**
 * A place where a subject's stream ends up.
 *
 * @param where the member or template, for a message
 * @param ignoresRepeats whether a value that is the same as the last means nothing to it
 */
record Subscriber(Located place, String where, Need need, boolean ignoresRepeats) {
  /** What it expects of the stream, with what a bridge does to that. */
  enum Need {
    EVERY_VALUE("misses all but the last of several writes in a row"),
    CURRENT_VALUE("takes the current value, and straight after a write gets the one before"),
    DISPLAY("shows nothing until the bridge has first emitted"),
    UPDATES(
        "hears of a value at the next change detection, not during subscribe or the write, and only of the last of several"),
    UNKNOWN("hands the stream on; whoever subscribes hears of values later");

    private final String change;

    Need(String change) {
      this.change = change;
    }
  }

  String describe() {
    return where + " " + need.change;
  }
}
