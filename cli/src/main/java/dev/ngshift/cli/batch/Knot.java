package dev.ngshift.cli.batch;

import dev.ngshift.engine.model.Cycles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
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

  /** The knots of some work, each after those that it needs. */
  static List<Knot> among(List<Work> works, Function<Collection<Work>, String> groupOf) {
    List<Knot> knots = new ArrayList<>();
    Map<Work, Knot> knotOf = new HashMap<>();
    // What they need beyond these is in earlier slices, and must not be done again.
    Set<Work> inside = Set.copyOf(works);
    for (List<Work> members :
        new Cycles<Work>(work -> work.needs.stream().filter(inside::contains).toList())
            .among(works)) {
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
    return knots;
  }
}
