package dev.ngshift.engine.run;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A fix of one search, with its findings, on its way to being applied or held back. */
final class Candidate {
  /** A finding with its name. */
  record Named(FindingId id, Finding finding) {}

  /** What overrules the recipe's own verdict. */
  record Verdict(Safety safety, Reason reason, String sentence, List<Span> blockers) {}

  final @Nullable Fix fix;
  final List<Named> findings = new ArrayList<>(1);
  final List<Candidate> required = new ArrayList<>(0);
  @Nullable ProposedFix proposed;
  @Nullable Verdict verdict;

  Candidate(@Nullable Fix fix) {
    this.fix = fix;
  }

  Safety safety() {
    Safety worst = verdict == null ? Safety.SAFE : verdict.safety();
    for (Named named : findings) {
      worst = named.finding().safety().compareTo(worst) > 0 ? named.finding().safety() : worst;
    }
    return worst;
  }

  void block(Reason reason, String sentence, List<Span> blockers) {
    if (safety() != Safety.MANUAL) {
      verdict = new Verdict(Safety.MANUAL, reason, sentence, blockers);
    }
  }

  ProposedFix proposal() {
    return Objects.requireNonNull(proposed);
  }

  List<Span> sites() {
    return findings.stream().map(named -> named.finding().site().span()).limit(1).toList();
  }

  /** This fix and all that it requires, directly or not, but for those that are in already. */
  List<Candidate> closure(Set<Candidate> taken) {
    return List.copyOf(
        Closure.<Candidate>of(
            List.of(this),
            at -> at.required.stream().filter(next -> !taken.contains(next)).toList()));
  }
}
