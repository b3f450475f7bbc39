package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.EditPlan;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.RecipeInfo;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.workspace.AngularVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One search of a recipe in a snapshot: its findings, grouped by fix, and what the engine holds
 * against each.
 */
final class Search {
  private static final Pattern SENTENCE_END = Pattern.compile("(?<=[.]) (?=\\p{Lu})");

  private final Snapshot snapshot;
  private final RecipeInfo recipe;

  private final EditRights rights;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Map<Fix, Candidate> byFix = new HashMap<>();

  Search(
      Snapshot snapshot,
      RecipeInfo recipe,
      List<Finding> findings,
      EditRights rights,
      Map<FindingId, Selection.Withdrawal> withdrawn) {
    this.snapshot = snapshot;
    this.recipe = recipe;

    this.rights = rights;
    Set<FindingId> ids = new HashSet<>();
    for (Finding finding : findings) {
      Span place = finding.site().span().original();
      int copy = 0;
      FindingId id;
      do {
        id =
            new FindingId(
                recipe.name(), place.file().path(), place.start(), finding.site().symbol(), copy++);
      } while (!ids.add(id));
      Candidate candidate =
          finding.fix().map(this::candidateFor).orElseGet(() -> add(new Candidate(null)));
      candidate.findings.add(new Candidate.Named(id, finding));
      Selection.Withdrawal withdrawal = withdrawn.get(id);
      if (withdrawal != null) {
        candidate.block(withdrawal.reason(), withdrawal.sentence(), List.of());
      }
    }
    for (int i = 0; i < candidates.size(); i++) {
      check(candidates.get(i));
    }
    settle();
  }

  List<Candidate> candidates() {
    return candidates;
  }

  private Candidate add(Candidate candidate) {
    candidates.add(candidate);
    return candidate;
  }

  private Candidate candidateFor(Fix fix) {
    return byFix.computeIfAbsent(fix, key -> add(new Candidate(fix)));
  }

  private AngularVersion needs(Candidate candidate) {
    AngularVersion needs = recipe.needs();
    for (Candidate.Named named : candidate.findings) {
      needs = named.finding().needs().compareTo(needs) > 0 ? named.finding().needs() : needs;
    }
    return needs;
  }

  private void check(Candidate candidate) {
    AngularVersion needs = needs(candidate);
    if (!snapshot.version().atLeast(needs) && !needs.equals(AngularVersion.ANY)) {
      candidate.verdict =
          new Candidate.Verdict(
              Safety.MANUAL,
              CommonReason.NEEDS_NEWER_ANGULAR,
              "This needs Angular " + needs + ", and the workspace has " + snapshot.version() + ".",
              List.of());
    }
    if (!candidate.findings.isEmpty() && isUnreported(candidate)) {
      rights
          .obstacleAt(snapshot, recipe.name(), candidate.sites().get(0))
          .ifPresent(it -> candidate.block(it.reason(), it.sentence(), it.blockers()));
    }
    if (candidate.fix == null || candidate.safety() == Safety.MANUAL) {
      return;
    }
    try {
      EditPlan plan = candidate.fix.plan(snapshot);
      candidate.proposed = new ProposedFix(snapshot, plan);
      plan.required().forEach(fix -> candidate.required.add(candidateFor(fix)));
      rights
          .obstacleTo(snapshot, recipe.name(), plan)
          .ifPresent(it -> candidate.block(it.reason(), it.sentence(), it.blockers()));
    } catch (RuntimeException | StackOverflowError e) {
      candidate.block(CommonReason.RECIPE_FAILED, Finding.describe(e), List.of());
    }
  }

  private boolean isUnreported(Candidate candidate) {
    return candidate.findings.stream()
        .noneMatch(named -> rights.reports(snapshot, recipe.name(), named.finding().site()));
  }

  /** Passes each fix's safety on to those that require it, and words the findings anew. */
  void settle() {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Candidate candidate : candidates) {
        for (Candidate required : candidate.required) {
          if (required.safety().compareTo(candidate.safety()) > 0) {
            candidate.verdict = inherited(required);
            changed = true;
          }
        }
      }
    }
    for (Candidate candidate : candidates) {
      if (candidate.proposed != null) {
        candidate.proposed.findings.clear();
        candidate.proposed.findings.addAll(report(candidate));
        for (Candidate.Named named : candidate.findings) {
          if (named.finding().safety() == Safety.REVIEW) {
            candidate.proposed.doubts.add(named.finding().reason());
            candidate.proposed.doubts.addAll(named.finding().furtherReasons());
          }
        }
        candidate.proposed.required.clear();
        candidate.required.stream()
            .filter(required -> required.proposed != null)
            .map(Candidate::proposal)
            .forEach(candidate.proposed.required::add);
      }
    }
  }

  private Candidate.Verdict inherited(Candidate required) {
    Candidate.Verdict cause = required.verdict;
    if (cause != null && isUnreported(required)) {
      return cause; // No finding of its own would explain it.
    }
    Reason reason =
        required.safety() == Safety.REVIEW
            ? CommonReason.DEPENDS_ON_REVIEW
            : CommonReason.DEPENDS_ON_MANUAL;
    return new Candidate.Verdict(required.safety(), reason, reason.summary(), required.sites());
  }

  /** The findings of a candidate that lie in the run's scope, with places in the original text. */
  List<ReportedFinding> report(Candidate candidate) {
    List<ReportedFinding> reported = new ArrayList<>();
    for (Candidate.Named named : candidate.findings) {
      if (rights.reports(snapshot, recipe.name(), named.finding().site())) {
        reported.add(report(candidate, named));
      }
    }
    return reported;
  }

  private ReportedFinding report(Candidate candidate, Candidate.Named named) {
    Safety safety = candidate.safety();
    Candidate.Verdict verdict = candidate.verdict;
    Finding words = named.finding();
    if (verdict != null
        && verdict.safety() == safety
        && (words.safety() != safety || safety == Safety.MANUAL)) {
      words =
          Finding.manual(words.site(), verdict.reason())
              .because(verdict.sentence())
              .blockedBy(verdict.blockers());
    } else if (words.safety() != safety) {
      words =
          candidate.findings.stream()
              .map(Candidate.Named::finding)
              .filter(other -> other.safety() == safety)
              .findFirst()
              .orElseThrow();
    }
    Span place = named.finding().site().span().original();
    return new ReportedFinding(
        named.id(),
        place.position(),
        place.file().position(place.end()),
        safety,
        words.reason(),
        withoutRepeats(
            words
                .message()
                .replace(words.reason().summary(), words.reason().summary(snapshot.version()))),
        words.blockers().stream().map(blocker -> blocker.original().position()).distinct().toList(),
        safety == Safety.MANUAL ? Optional.empty() : Optional.ofNullable(candidate.proposed),
        words.reason() == CommonReason.NEEDS_NEWER_ANGULAR
            ? Optional.of(needs(candidate))
            : Optional.empty());
  }

  /** Several objections can have the same words. */
  private static String withoutRepeats(String message) {
    return !message.contains(". ")
        ? message
        : SENTENCE_END.splitAsStream(message).distinct().collect(Collectors.joining(" "));
  }
}
