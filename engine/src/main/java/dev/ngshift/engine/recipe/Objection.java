package dev.ngshift.engine.recipe;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.source.Located;
import java.util.List;
import java.util.Optional;

/**
 * What keeps a change from being safe, and the code that shows it.
 *
 * @param detail a sentence on this very case
 */
public record Objection(Reason reason, Located place, String detail) {
  public Objection(Reason reason, Located place) {
    this(reason, place, reason.summary());
  }

  /**
   * A fix's finding: for review if there is a doubt, and else safe, with a message that says what
   * it does.
   */
  public static Finding reviewOrSafe(
      Optional<Objection> doubt, Site site, String message, Fix fix) {
    return doubt.map(it -> it.review(site, fix)).orElseGet(() -> Finding.safe(site, message, fix));
  }

  /** The same for any number of doubts, of which the first is shown. */
  public static Finding reviewOrSafe(List<Objection> doubts, Site site, String message, Fix fix) {
    return reviewOrSafe(doubts.stream().findFirst(), site, message, fix)
        .alsoFor(doubts.stream().skip(1).map(Objection::reason).toList());
  }

  public Finding manual(Site site) {
    return Finding.manual(site, reason).because(detail).blockedBy(place);
  }

  public Finding review(Site site, Fix fix) {
    return Finding.review(site, reason, fix).because(detail).blockedBy(place);
  }
}
