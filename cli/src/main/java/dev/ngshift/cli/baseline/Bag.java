package dev.ngshift.cli.baseline;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Values that may repeat, to be taken out one at a time. */
final class Bag<T> {
  private final Map<T, Integer> counts = new HashMap<>();

  Bag(Collection<T> values) {
    values.forEach(value -> counts.merge(value, 1, Integer::sum));
  }

  /** Removes one copy; whether there was one. */
  boolean take(T value) {
    int count = counts.getOrDefault(value, 0);
    if (count > 0) {
      counts.put(value, count - 1);
    }
    return count > 0;
  }
}
