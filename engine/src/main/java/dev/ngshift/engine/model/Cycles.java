package dev.ngshift.engine.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The strongly connected components of a graph, found by Tarjan's algorithm as they are asked for.
 * Internal to the engine, its recipes and the command line.
 */
public final class Cycles<T> {
  private final Function<T, ? extends Collection<T>> edges;
  private final Map<T, Integer> visited = new HashMap<>();
  private final Deque<T> path = new ArrayDeque<>();
  private final Map<T, List<T>> byMember = new HashMap<>();
  private final List<List<T>> found = new ArrayList<>();

  /** The function gives the nodes that a node leads to. */
  public Cycles(Function<T, ? extends Collection<T>> edges) {
    this.edges = edges;
  }

  /**
   * The nodes that lead to a node and that it leads to, with itself; the same list for each of
   * them.
   */
  public List<T> of(T node) {
    if (!visited.containsKey(node)) {
      visit(node);
    }
    return Objects.requireNonNull(byMember.get(node));
  }

  /**
   * The components of some nodes and of all that they lead to, each after those that it leads to.
   */
  public List<List<T>> among(Collection<T> nodes) {
    nodes.forEach(this::of);
    return List.copyOf(found);
  }

  /** Gives the earliest node on the path that this one leads back to. */
  private int visit(T node) {
    int index = visited.size();
    int earliest = index;
    visited.put(node, index);
    path.push(node);
    for (T next : edges.apply(node)) {
      Integer seen = visited.get(next);
      if (!byMember.containsKey(next)) {
        earliest = Math.min(earliest, seen == null ? visit(next) : seen);
      }
    }

    if (earliest == index) {
      List<T> cycle = new ArrayList<>();
      while (!byMember.containsKey(node)) {
        T member = path.pop();
        cycle.add(member);
        byMember.put(member, cycle);
      }
      found.add(cycle);
    }
    return earliest;
  }
}
