package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns safe findings into ones for review. */
final class Doubts {
  private Doubts() {}

  /** The function gives the place in a spec that speaks against a finding, if there is one. */
  static List<Finding> cast(
      List<Finding> findings,
      Reason reason,
      Function<Finding, Optional<? extends Node>> objection) {
    return findings.stream()
        .map(
            finding ->
                finding.safety() != Safety.SAFE
                    ? finding
                    : objection
                        .apply(finding)
                        .map(
                            place ->
                                Finding.review(finding.site(), reason, finding.fix().orElseThrow())
                                    .blockedBy(place)
                                    .needing(finding.needs().major(), finding.needs().minor()))
                        .orElse(finding))
        .toList();
  }
}
