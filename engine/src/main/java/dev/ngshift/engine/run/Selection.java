package dev.ngshift.engine.run;

import dev.ngshift.engine.recipe.Reason;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Which fixes a run applies.
 *
 * @param withdrawn findings that are reported as manual instead, each with its cause
 * @param accepts is asked once for each fix that is about to be applied; one that it refuses is
 *     reported, but not applied
 */
public record Selection(
    boolean includeReview, Map<FindingId, Withdrawal> withdrawn, Predicate<ProposedFix> accepts) {
  /** Why a fix was taken back; the sentence says what happened. */
  public record Withdrawal(Reason reason, String sentence) {}

  /** Every safe fix, and if asked, every one for review. */
  public static Selection of(boolean includeReview) {
    return new Selection(includeReview, Map.of(), fix -> true);
  }

  public Selection withdrawing(Map<FindingId, Withdrawal> more) {
    Map<FindingId, Withdrawal> all = new HashMap<>(withdrawn);
    all.putAll(more);
    return new Selection(includeReview, all, accepts);
  }

  public Selection asking(Predicate<ProposedFix> reviewer) {
    return new Selection(includeReview, withdrawn, reviewer);
  }
}
