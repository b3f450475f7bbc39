package dev.ngshift.corpus.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The runs of each scenario, and the table that sums them up. */
final class Results {
  static final String PEER = "Angular's migrations";
  static final String WARM = "Warm";

  private final Map<String, List<Measurement>> runs = new LinkedHashMap<>();

  void add(String scenario, Measurement run) {
    runs.computeIfAbsent(scenario, key -> new ArrayList<>()).add(run);
  }

  /**
   * A Markdown table: the median time, the range, how many times faster than the peer, how many
   * times as long as the warm run, and the highest peak.
   */
  String table() {
    String row = "| %-24s | %9s | %17s | %9s | %10s | %11s |%n";
    StringBuilder table =
        new StringBuilder(
            row.formatted("Run", "Median", "Range", "Faster by", "Times warm", "Peak memory"));
    table.append(row.formatted("", "", "", "", "", "").replace(' ', '-'));
    runs.forEach(
        (scenario, measured) -> {
          double[] times = times(measured);
          long peak = measured.stream().mapToLong(Measurement::peakBytes).max().orElse(0);

          table.append(
              row.formatted(
                  scenario,
                  String.format(Locale.ROOT, "%.2f s", median(times)),
                  String.format(Locale.ROOT, "%.2f to %.2f", times[0], times[times.length - 1]),
                  ratio(PEER, scenario, "%.1fx"),
                  ratio(scenario, WARM, "%.2f"),
                  peak == 0 ? "unknown" : (peak >> 20) + " MB"));
        });
    return table.toString();
  }

  /** How many times as long one scenario takes as another; empty if there is nothing to compare. */
  private String ratio(String scenario, String other, String format) {
    List<Measurement> first = runs.get(scenario);
    List<Measurement> second = runs.get(other);
    return first == null || second == null || first == second
        ? ""
        : String.format(Locale.ROOT, format, median(times(first)) / median(times(second)));
  }

  private static double[] times(List<Measurement> measured) {
    return measured.stream().mapToDouble(Measurement::seconds).sorted().toArray();
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
