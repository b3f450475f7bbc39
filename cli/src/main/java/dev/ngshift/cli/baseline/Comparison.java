package dev.ngshift.cli.baseline;

import dev.ngshift.engine.run.ReportedFinding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Findings held against a baseline. Each entry accounts for one finding at most.
 *
 * @param fresh the findings that no entry accounts for
 * @param unused the entries that account for none
 * @param moved the entries that account for one in a file that has been renamed since, each with
 *     what it would be today
 */
public record Comparison(
    List<ReportedFinding> fresh, List<BaselineEntry> unused, List<Move> moved) {
  /** An entry before and after its file was renamed. */
  public record Move(BaselineEntry from, BaselineEntry to) {}

  /** Compares; {@code exists} tells whether the workspace still has a file. */
  public static Comparison of(
      List<ReportedFinding> findings, List<BaselineEntry> entries, Predicate<String> exists) {
    Map<String, String> renamed =
        Renames.find(entries, findings.stream().map(BaselineEntry::of).toList(), exists);
    Map<BaselineEntry, Deque<BaselineEntry>> waiting = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            waiting
                .computeIfAbsent(
                    key(entry, renamed.getOrDefault(entry.file(), entry.file())),
                    key -> new ArrayDeque<>())
                .add(entry));
    List<ReportedFinding> fresh = new ArrayList<>();
    List<Move> moved = new ArrayList<>();
    for (ReportedFinding finding : findings) {
      BaselineEntry today = BaselineEntry.of(finding);
      BaselineEntry match =
          waiting.getOrDefault(key(today, today.file()), new ArrayDeque<>()).poll();
      if (match == null) {
        fresh.add(finding);
      } else if (!match.equals(today)) {
        moved.add(new Move(match, today));
      }
    }
    return new Comparison(fresh, waiting.values().stream().flatMap(Deque::stream).toList(), moved);
  }

  private static BaselineEntry key(BaselineEntry entry, String file) {
    return new BaselineEntry(entry.recipe(), file, entry.anywhere().symbol());
  }
}
