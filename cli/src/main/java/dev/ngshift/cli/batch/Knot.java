package dev.ngshift.cli.batch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Work in which everything needs everything else, directly or not. Compared by identity. */
final class Knot {
  final List<Work> works;
  final String group;
  final String place;
  final List<Knot> needs = new ArrayList<>();
  final List<Knot> neededBy = new ArrayList<>();

  private Knot(List<Work> works, String group) {
    this.works = works;
    this.group = group;
    this.place = Tangle.placeOf(works);
  }

  boolean hasFix() {
    return works.stream().anyMatch(work -> work.fix.isPresent());
  }

  /**
   * The strongly connected components, by Kosaraju's two searches, each after those that it needs.
   */
  static List<Knot> among(List<Work> works, Function<Collection<Work>, String> groupOf) {
    Map<Work, List<Work>> neededBy = new HashMap<>();
    works.forEach(
        work ->
            work.needs.forEach(
                needed -> neededBy.computeIfAbsent(needed, key -> new ArrayList<>()).add(work)));
    List<Work> finished = new ArrayList<>();
    Set<Work> unvisited = new HashSet<>(works);
    works.forEach(
        work -> visit(work, it -> neededBy.getOrDefault(it, List.of()), unvisited, finished));
    Collections.reverse(finished);

    unvisited.addAll(works);
    List<Knot> knots = new ArrayList<>();
    Map<Work, Knot> knotOf = new HashMap<>();
    for (Work first : finished) {
      if (unvisited.contains(first)) {
        List<Work> members = new ArrayList<>();
        visit(first, it -> it.needs, unvisited, members);
        Knot knot = new Knot(members, groupOf.apply(members));
        members.stream()
            .flatMap(work -> work.needs.stream())
            .map(knotOf::get)
            .filter(Objects::nonNull)
            .distinct()
            .forEach(knot.needs::add);
        knot.needs.forEach(needed -> needed.neededBy.add(knot));
        members.forEach(work -> knotOf.put(work, knot));
        knots.add(knot);
      }
    }
    return knots;
  }

  private static void visit(
      Work work, Function<Work, Collection<Work>> next, Set<Work> unvisited, List<Work> finished) {
    if (unvisited.remove(work)) {
      next.apply(work).forEach(other -> visit(other, next, unvisited, finished));
      finished.add(work);
    }
  }
}
