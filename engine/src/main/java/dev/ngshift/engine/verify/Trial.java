package dev.ngshift.engine.verify;

import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.run.Selection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the fixes that a check rejects, and withdraws them until it passes. Suspects are tried in
 * widening circles: the authors of the faulty code, the fixes near it, then all.
 */
final class Trial {
  /**
   * Up to this many authors are told apart by halving; for more, a compilation each would take too
   * long.
   */
  private static final int FEW = 4;

  private final Selection selection;
  private final Function<Selection, Result> run;
  private final Function<List<FileChange>, List<Fault>> check;
  private final Map<FindingId, Selection.Withdrawal> proven = new HashMap<>();
  private final Map<FindingId, Selection.Withdrawal> presumed = new HashMap<>();

  Trial(
      Selection selection,
      Function<Selection, Result> run,
      Function<List<FileChange>, List<Fault>> check) {
    this.selection = selection;
    this.run = run;
    this.check = check;
  }

  /** The first result if it passes, else the result without the fixes that fail. */
  Result settle(Result first) {
    for (Result result = first; ; result = run.apply(current())) {
      List<Fault> faults = check.apply(result.changes());
      if (faults.isEmpty()) {
        return result;
      }
      if (blameAuthors(result, faults)) {
        continue;
      }
      if (!halve(result, faults, Suspects.near(result, faults), proven)
          && !halve(result, faults, result.applied(), proven)) {
        throw new VerificationException(
            "verification fails, and no fix could be found to cause it: " + faults.get(0).quote());
      }
      presumed.clear(); // The culprit may have caused the errors in their code too.
    }
  }

  private Selection current() {
    return selection.withdrawing(presumed).withdrawing(proven);
  }

  private boolean blameAuthors(Result result, List<Fault> faults) {
    Map<ProposedFix, Fault> authors = new LinkedHashMap<>();
    faults.forEach(
        fault -> Suspects.author(result, fault).ifPresent(fix -> authors.putIfAbsent(fix, fault)));
    // A later step's code may be faulty only because of what an earlier one did.
    int earliest = authors.keySet().stream().mapToInt(ProposedFix::step).min().orElse(0);
    authors.keySet().removeIf(fix -> fix.step() != earliest);
    if (authors.size() <= FEW) {
      return halve(result, faults, List.copyOf(authors.keySet()), presumed);
    }
    Set<List<String>> left = identities(faultsWith(result, others(result, authors.keySet())));
    authors.values().removeIf(fault -> left.contains(fault.identity()));
    int before = presumed.size();
    authors.forEach((fix, fault) -> withdraw(fix, fault, presumed));
    return presumed.size() > before;
  }

  /** Whether any of the suspects was found guilty. */
  private boolean halve(
      Result result,
      List<Fault> faults,
      List<ProposedFix> suspects,
      Map<FindingId, Selection.Withdrawal> guilty) {
    if (suspects.isEmpty()) {
      return false;
    }
    Set<FindingId> cleared = others(result, suspects);
    Set<List<String>> unrelated = identities(faultsWith(result, cleared));
    if (unrelated.containsAll(identities(faults))) {
      return false;
    }
    int before = guilty.size();
    sift(result, requiredFirst(suspects), cleared, unrelated, guilty);
    return guilty.size() > before;
  }

  /** Adds a group to the cleared fixes if it brings no fault, and else each of its halves. */
  private void sift(
      Result result,
      List<ProposedFix> group,
      Set<FindingId> cleared,
      Set<List<String>> unrelated,
      Map<FindingId, Selection.Withdrawal> guilty) {
    Set<FindingId> tried = ids(group);
    tried.addAll(cleared);
    Optional<Fault> fault =
        faultsWith(result, tried).stream()
            .filter(it -> !unrelated.contains(it.identity()))
            .findFirst();
    if (fault.isEmpty()) {
      cleared.addAll(tried);
    } else if (group.size() > 1) {
      sift(result, group.subList(0, group.size() / 2), cleared, unrelated, guilty);
      sift(result, group.subList(group.size() / 2, group.size()), cleared, unrelated, guilty);
    } else {
      group.forEach(fix -> withdraw(fix, fault.get(), guilty));
    }
  }

  private List<Fault> faultsWith(Result result, Set<FindingId> allowed) {
    if (allowed.isEmpty()) {
      return List.of();
    }
    Result tried =
        allowed.containsAll(ids(result.applied()))
            ? result
            : run.apply(
                current()
                    .asking(
                        fix ->
                            fix.findings().isEmpty()
                                || fix.findings().stream()
                                    .anyMatch(finding -> allowed.contains(finding.id()))));
    return check.apply(tried.changes());
  }

  /** A fix has no effect without those that it requires, so they must be judged before it. */
  private static List<ProposedFix> requiredFirst(List<ProposedFix> suspects) {
    Set<ProposedFix> unvisited = new HashSet<>(suspects);
    List<ProposedFix> ordered = new ArrayList<>();
    suspects.forEach(fix -> visit(fix, unvisited, ordered));
    return ordered;
  }

  private static void visit(
      ProposedFix fix, Set<ProposedFix> unvisited, List<ProposedFix> ordered) {
    if (unvisited.remove(fix)) {
      fix.required().forEach(required -> visit(required, unvisited, ordered));
      if (!fix.findings().isEmpty()) {
        ordered.add(fix);
      }
    }
  }

  private static void withdraw(
      ProposedFix fix, Fault fault, Map<FindingId, Selection.Withdrawal> guilty) {
    String quote = fault.quote();
    Selection.Withdrawal withdrawal =
        new Selection.Withdrawal(
            CommonReason.FAILED_VERIFICATION,
            "Verification failed with this fix: "
                + quote
                + (quote.endsWith(".") || quote.endsWith("?") ? "" : "."));
    fix.findings().forEach(finding -> guilty.put(finding.id(), withdrawal));
  }

  private static Set<FindingId> others(Result result, Collection<ProposedFix> suspects) {
    Set<FindingId> ids = ids(result.applied());
    ids.removeAll(ids(suspects));
    return ids;
  }

  private static Set<FindingId> ids(Collection<ProposedFix> fixes) {
    return fixes.stream()
        .flatMap(fix -> fix.findings().stream())
        .map(ReportedFinding::id)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Set<List<String>> identities(List<Fault> faults) {
    return faults.stream().map(Fault::identity).collect(Collectors.toSet());
  }
}
