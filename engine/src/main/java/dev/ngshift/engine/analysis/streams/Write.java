package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.MemberUse;

/**
 * A place that makes a subject emit or end.
 *
 * @param use the subject, under the name that it has there
 */
public record Write(Sort sort, MemberUse use) {
  /** What is done to the subject. */
  public enum Sort {
    NEXT,
    /** {@code complete}, {@code error} or {@code unsubscribe}. */
    END,
    /** It is the observer of another stream, as in {@code other.subscribe(subject)}. */
    OBSERVER,
    /** It goes to code that cannot be followed. */
    UNKNOWN
  }
}
