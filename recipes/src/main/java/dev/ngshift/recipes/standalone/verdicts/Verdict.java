package dev.ngshift.recipes.standalone.verdicts;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Access;
import dev.ngshift.engine.source.Located;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers what speaks against a fix, and keeps the first of the gravest objections. */
public final class Verdict {
  private record Objection(Safety safety, Reason reason, String sentence, Located place) {}

  private @Nullable Objection worst;

  public Verdict manual(Reason reason, String sentence, Located place) {
    return add(new Objection(Safety.MANUAL, reason, sentence, place));
  }

  public Verdict manual(Reason reason, Located place) {
    return manual(reason, reason.summary(), place);
  }

  public Verdict review(Reason reason, String sentence, Located place) {
    return add(new Objection(Safety.REVIEW, reason, sentence, place));
  }

  /**
   * Objects if a place lies in a file that this run may not edit. The engine would too, but too
   * late for others to plan around it.
   */
  public void requireEditable(Located place) {
    Access access = place.file().access();
    if (access != Access.EDITABLE) {
      boolean outside = access == Access.OUT_OF_SCOPE;
      manual(
          outside ? CommonReason.OUTSIDE_SCOPE : CommonReason.READ_ONLY_FILE,
          "The fix needs an edit in "
              + place.file().path()
              + ", which is "
              + (outside ? "outside the scope of this run." : "generated, ignored or linked."),
          place);
    }
  }

  public Verdict include(Verdict other) {
    return other.worst == null ? this : add(other.worst);
  }

  private Verdict add(Objection objection) {
    if (worst == null || objection.safety().compareTo(worst.safety()) > 0) {
      worst = objection;
    }
    return this;
  }

  public boolean isSafe() {
    return worst == null;
  }

  public boolean isManual() {
    return worst != null && worst.safety() == Safety.MANUAL;
  }

  /** The finding for a site; the message is that of a safe one. */
  public Finding finding(Site site, String message, Fix fix) {
    if (worst == null) {
      return Finding.safe(site, message, fix);
    }
    return isManual()
        ? refusal(site)
        : Finding.review(site, worst.reason(), fix)
            .because(worst.sentence())
            .blockedBy(worst.place());
  }

  /** The finding for a site that has no fix. */
  public Finding refusal(Site site) {
    Objection objection = Objects.requireNonNull(worst);
    return Finding.manual(site, objection.reason())
        .because(objection.sentence())
        .blockedBy(objection.place());
  }
}
