package dev.ngshift.engine.source;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** All that can be reached from some starting points, in a graph that may have cycles. */
public final class Closure {
  private Closure() {}

  /** The starting points and all that they lead to, each once, the nearer ones first. */
  public static <T> Set<T> of(
      Collection<? extends T> starts, Function<? super T, ? extends Collection<? extends T>> next) {
    Set<T> reached = new LinkedHashSet<>(starts);
    for (Deque<T> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      for (T item : next.apply(open.remove())) {
        if (reached.add(item)) {
          open.add(item);
        }
      }
    }
    return reached;
  }
}
