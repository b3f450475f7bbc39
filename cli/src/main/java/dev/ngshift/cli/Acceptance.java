package dev.ngshift.cli;

import dev.ngshift.cli.report.Culprits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.run.ProposedFix;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.workspace.UsageException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The {@code review} fixes that a team has decided on once, by their reason or its cause. */
final class Acceptance implements Predicate<ProposedFix> {
  /** The symbol is empty where every finding of the reason is meant. */
  record Rule(String reason, String symbol) {
    /** Reads {@code REASON} or {@code REASON:SYMBOL}. */
    static Rule of(String text, Set<String> reasons) {
      String[] parts = text.split(":", 2);
      if (!reasons.contains(parts[0])) {
        throw new UsageException(
            "accept: no reason is called '"
                + parts[0]
                + "'"
                + Suggestions.didYouMean(parts[0], reasons));
      }
      if (parts.length > 1 && parts[1].isBlank()) {
        throw new UsageException("accept: '" + text + "' names nothing after its colon");
      }
      return new Rule(parts[0], parts.length > 1 ? parts[1].strip() : "");
    }
  }

  private final List<Rule> rules;
  private final Culprits culprits;

  Acceptance(List<Rule> rules, Snapshot before) {
    this.rules = rules;
    this.culprits = new Culprits(before);
  }

  /** A fix that only waits for others is taken once they are, which the engine sees to. */
  @Override
  public boolean test(ProposedFix fix) {
    return fix.findings().stream()
        .allMatch(
            finding ->
                finding.safety() == Safety.SAFE
                    || Stream.concat(Stream.of(finding.reason()), fix.doubts().stream())
                        .allMatch(
                            reason ->
                                reason == CommonReason.DEPENDS_ON_REVIEW
                                    || covers(reason, finding)));
  }

  private boolean covers(Reason reason, ReportedFinding finding) {
    List<String> symbols =
        rules.stream()
            .filter(rule -> rule.reason().equals(reason.code()))
            .map(Rule::symbol)
            .toList();
    return symbols.stream().anyMatch(symbol -> isSiteOf(symbol, finding))
        || (!finding.blockers().isEmpty()
            && finding.blockers().stream()
                .map(culprits::at)
                .allMatch(
                    it ->
                        symbols.contains(it.name())
                            || symbols.contains(it.module())
                            || symbols.contains(it.toString())));
  }

  /** A class stands for its members and its template too. */
  private static boolean isSiteOf(String symbol, ReportedFinding finding) {
    return symbol.isEmpty()
        || finding.symbol().equals(symbol)
        || finding.symbol().startsWith(symbol + ".")
        || finding.symbol().startsWith(symbol + " ");
  }
}
