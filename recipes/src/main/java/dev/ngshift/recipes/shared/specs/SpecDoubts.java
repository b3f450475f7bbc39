package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.analysis.specs.BareComponents;
import dev.ngshift.engine.analysis.specs.Mocks;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Template;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Turns safe findings into ones for review, where a spec may notice their fixes. */
public final class SpecDoubts {
  private SpecDoubts() {}

  /** For fixes that make a call initialise a field, which ts-mockito then takes for a method. */
  public static List<Finding> ofSpies(Snapshot snapshot, List<Finding> findings) {
    return cast(
        findings,
        CommonReason.SPY_REPLACES_FIELD,
        finding -> Mocks.of(snapshot).stubbingFieldsAt(finding.site()));
  }

  /**
   * For fixes that replace a directive, which a spec may leave out, by syntax that always works.
   */
  public static List<Finding> ofMissingDirectives(
      Snapshot snapshot, List<Template> templates, List<Finding> findings) {
    Optional<Node> place =
        templates.stream()
            .filter(template -> findings.stream().anyMatch(it -> it.safety() != Safety.MANUAL))
            .flatMap(it -> BareComponents.of(snapshot).placesOf(it.component().declaration()))
            .findFirst();
    return cast(findings, CommonReason.SPEC_LACKS_DIRECTIVES, finding -> place);
  }

  private static List<Finding> cast(
      List<Finding> findings,
      Reason reason,
      Function<Finding, Optional<? extends Node>> objection) {
    return findings.stream()
        .map(
            finding ->
                finding.safety() == Safety.MANUAL
                    ? finding
                    : objection
                        .apply(finding)
                        .map(
                            place ->
                                finding.safety() == Safety.REVIEW
                                    ? finding.alsoFor(List.of(reason))
                                    : Finding.review(
                                            finding.site(), reason, finding.fix().orElseThrow())
                                        .blockedBy(place)
                                        .needing(finding.needs().major(), finding.needs().minor()))
                        .orElse(finding))
        .toList();
  }
}
