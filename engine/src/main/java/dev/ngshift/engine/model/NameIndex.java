package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * For each name, the files in which any snapshot of a run has mentioned it. It only grows, so all
 * snapshots can share it.
 */
final class NameIndex {
  private final Map<String, List<String>> paths = new HashMap<>(1 << 14);

  /** Adds a file's names, but for those that its version before had. */
  void add(Script script, @Nullable Script before) {
    for (String name : script.names()) {
      if (before == null || !before.names().contains(name)) {
        insert(paths.computeIfAbsent(name, key -> new ArrayList<>(2)), script.path());
      }
    }
  }

  /** Most files arrive in the order of their paths. */
  private static void insert(List<String> sorted, String path) {
    boolean last = sorted.isEmpty() || sorted.get(sorted.size() - 1).compareTo(path) < 0;
    int found = last ? -sorted.size() - 1 : Collections.binarySearch(sorted, path);
    if (found < 0) {
      sorted.add(-found - 1, path);
    }
  }

  /** The files that may mention a name, in order. */
  List<String> candidates(String name) {
    return Collections.unmodifiableList(paths.getOrDefault(name, List.of()));
  }
}
