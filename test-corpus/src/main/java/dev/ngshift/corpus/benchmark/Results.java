package dev.ngshift.corpus.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The runs of each scenario, and the table that sums them up. */
final class Results {
  static final String PEER = "Angular's migrations";

  private final Map<String, List<Measurement>> runs = new LinkedHashMap<>();

  void add(String scenario, Measurement run) {
    runs.computeIfAbsent(scenario, key -> new ArrayList<>()).add(run);
  }

  /**
   * A Markdown table: the median time, the range, how many times faster than the peer, and the
   * highest peak.
   */
  String table() {
    String row = "| %-20s | %9s | %17s | %9s | %11s |%n";
    StringBuilder table =
        new StringBuilder(row.formatted("Run", "Median", "Range", "Faster by", "Peak memory"));
    table.append(row.formatted("", "", "", "", "").replace(' ', '-'));
    runs.forEach(
        (scenario, measured) -> {
          double[] times = times(measured);
          long peak = measured.stream().mapToLong(Measurement::peakBytes).max().orElse(0);
          boolean compared = runs.containsKey(PEER) && !scenario.equals(PEER);
          table.append(
              row.formatted(
                  scenario,
                  String.format(Locale.ROOT, "%.2f s", median(times)),
                  String.format(Locale.ROOT, "%.2f to %.2f", times[0], times[times.length - 1]),
                  compared
                      ? String.format(
                          Locale.ROOT,
                          "%.1fx",
                          median(times(runs.getOrDefault(PEER, measured))) / median(times))
                      : "",
                  peak == 0 ? "unknown" : (peak >> 20) + " MB"));
        });
    return table.toString();
  }

  private static double[] times(List<Measurement> measured) {
    return measured.stream().mapToDouble(Measurement::seconds).sorted().toArray();
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
