package dev.ngshift.recipes.inject;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;

/**
 * What keeps a change from being safe, and the code that shows it.
 *
 * @param detail a sentence on this very case
 */
public record Objection(Reason reason, Located place, String detail) {
  public Objection(Reason reason, Located place) {
    this(reason, place, reason.summary());
  }

  public Finding manual(Site site) {
    return Finding.manual(site, reason).because(detail).blockedBy(place);
  }

  public Finding review(Site site, Fix fix) {
    return Finding.review(site, reason, fix).because(detail).blockedBy(place);
  }
}
