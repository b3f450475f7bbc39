package dev.ngshift.engine.run;

import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import java.util.HashMap;
import java.util.List;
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
    boolean includeReview,
    boolean breakLibraryApi,
    Map<FindingId, Withdrawal> withdrawn,
    Predicate<ProposedFix> accepts) {
  /** Why a fix was taken back; the sentence says what happened. */
  public record Withdrawal(Reason reason, String sentence) {}

  /** Every safe fix, and if asked, every one for review. */
  public static Selection of(boolean includeReview) {
    return new Selection(includeReview, false, Map.of(), fix -> true);
  }

  /**
   * Whether a fix counts as safe although it changes what a library exports, as for a major
   * release.
   */
  public Selection breakingLibraryApi(boolean allowed) {
    return new Selection(includeReview, allowed, withdrawn, accepts);
  }

  public Selection includingReview() {
    return new Selection(true, breakLibraryApi, withdrawn, accepts);
  }

  public Selection withdrawing(Map<FindingId, Withdrawal> more) {
    Map<FindingId, Withdrawal> all = new HashMap<>(withdrawn);
    all.putAll(more);
    return new Selection(includeReview, breakLibraryApi, all, accepts);
  }

  public Selection asking(Predicate<ProposedFix> reviewer) {
    return new Selection(includeReview, breakLibraryApi, withdrawn, reviewer);
  }

  boolean wants(Safety safety) {
    return safety == Safety.SAFE || (safety == Safety.REVIEW && includeReview);
  }

  /** A finding as this run takes it. */
  Finding judge(Finding finding) {
    boolean lifted =
        breakLibraryApi
            && finding.safety() == Safety.REVIEW
            && finding.reason() == CommonReason.LIBRARY_API
            && finding.furtherReasons().stream().allMatch(CommonReason.LIBRARY_API::equals);
    return !lifted
        ? finding
        : new Finding(
            finding.site(),
            Safety.SAFE,
            CommonReason.PROVEN,
            "Changes what a library exports, as library-api=break allows.",
            finding.fix(),
            List.of(),
            finding.needs());
  }
}
