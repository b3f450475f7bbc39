package dev.ngshift.cli.baseline;

import dev.ngshift.engine.source.FilePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Recognises a renamed file by its sites, with no help from git: a file of the baseline is gone,
 * and one that it does not know has most of the same.
 */
final class Renames {
  private record Pair(String from, String to, long shared, boolean sameName, int unshared) {}

  private static final Comparator<Pair> LIKELIEST =
      Comparator.comparingLong((Pair pair) -> -pair.shared())
          .thenComparingInt(Pair::unshared)
          .thenComparing(pair -> !pair.sameName())
          .thenComparing(Pair::from)
          .thenComparing(Pair::to);

  private Renames() {}

  /** For each old path, the new one. */
  static Map<String, String> find(
      List<BaselineEntry> recorded, List<BaselineEntry> found, Predicate<String> exists) {
    Map<String, List<BaselineEntry>> gone = byFile(recorded);
    Map<String, List<BaselineEntry>> appeared = byFile(found);
    appeared.keySet().removeAll(gone.keySet());
    gone.keySet().removeIf(exists);
    Map<BaselineEntry, Set<String>> holders = new HashMap<>();
    gone.forEach(
        (path, sites) ->
            sites.forEach(site -> holders.computeIfAbsent(site, key -> new HashSet<>()).add(path)));
    List<Pair> pairs = new ArrayList<>();
    appeared.forEach(
        (to, sites) ->
            sites.stream()
                .flatMap(site -> holders.getOrDefault(site, Set.of()).stream())
                .distinct()
                .forEach(
                    from -> {
                      List<BaselineEntry> before = gone.getOrDefault(from, List.of());
                      int shared = (int) sites.stream().filter(new Bag<>(before)::take).count();
                      if (2 * shared > Math.min(before.size(), sites.size())) {
                        pairs.add(
                            new Pair(
                                from,
                                to,
                                shared,
                                FilePaths.name(from).equals(FilePaths.name(to)),
                                before.size() + sites.size() - 2 * shared));
                      }
                    }));
    pairs.sort(LIKELIEST);
    Map<String, String> renamed = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Pair pair : pairs) {
      if (!renamed.containsKey(pair.from()) && taken.add(pair.to())) {
        renamed.put(pair.from(), pair.to());
      }
    }
    return renamed;
  }

  private static Map<String, List<BaselineEntry>> byFile(List<BaselineEntry> entries) {
    return entries.stream()
        .collect(
            Collectors.groupingBy(
                BaselineEntry::file,
                HashMap::new,
                Collectors.mapping(BaselineEntry::anywhere, Collectors.toList())));
  }
}
