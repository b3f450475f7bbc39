package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;

/** Ends the conversion of one site, which then stays as it is. */
public final class Obstacle extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Reason reason;
  private final transient Located place;

  public Obstacle(Reason reason, Located place) {
    this(reason, place, reason.summary());
  }

  public Obstacle(Reason reason, Located place, String sentence) {
    super(sentence, null, false, false);
    this.reason = reason;
    this.place = place;
  }

  public static Obstacle irregular(Located place, String sentence) {
    return new Obstacle(FlowReason.IRREGULAR_DIRECTIVE, place, sentence);
  }

  Finding at(Site site) {
    return Finding.manual(site, reason).because(String.valueOf(getMessage())).blockedBy(place);
  }
}
