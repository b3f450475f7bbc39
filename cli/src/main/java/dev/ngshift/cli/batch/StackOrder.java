package dev.ngshift.cli.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Orders the knots of a tangle for a short stack. Each change of group starts a slice, so groups
 * take few turns, and the fixes of one component are kept close.
 */
final class StackOrder {
  private static final Comparator<Knot> BY_PLACE =
      Comparator.<Knot, String>comparing(knot -> knot.place)
          .thenComparingInt(knot -> knot.works.get(0).step);

  /** The fixes that a group takes before the next group's turn. */
  private record Turn(String group, Set<Knot> knots) {}

  private StackOrder() {}

  /** The knots come each after those that it needs, and so do the bundles. */
  static List<Tangle.Bundle> of(List<Knot> knots) {
    List<Turn> turns = turns(knots);
    postpone(turns);
    List<Tangle.Bundle> bundles = new ArrayList<>();
    Set<Knot> done = new HashSet<>();
    for (Turn turn : turns) {
      take(turn.knots(), done)
          .forEach(
              taken ->
                  bundles.add(
                      new Tangle.Bundle(
                          turn.group(),
                          taken.stream().flatMap(knot -> knot.works.stream()).toList())));
    }
    return bundles;
  }

  /** The next turn goes to the group that gets furthest through what it has left. */
  private static List<Turn> turns(List<Knot> knots) {
    Map<String, Set<Knot>> left =
        knots.stream()
            .filter(knot -> knot.hasFix() || knot.needs.isEmpty())
            .collect(
                Collectors.groupingBy(
                    knot -> knot.group, TreeMap::new, Collectors.toCollection(LinkedHashSet::new)));
    List<Turn> turns = new ArrayList<>();
    Set<Knot> done = new HashSet<>();
    while (!left.isEmpty()) {
      Map<String, Double> shares = new TreeMap<>();
      left.forEach(
          (group, own) -> {
            List<List<Knot>> tried = take(own, done);
            tried.forEach(taken -> taken.forEach(done::remove));
            shares.put(group, (double) tried.size() / own.size());
          });
      String group = Collections.max(shares.entrySet(), Map.Entry.comparingByValue()).getKey();
      Set<Knot> own = Objects.requireNonNull(left.get(group));
      Set<Knot> taken =
          take(own, done).stream()
              .map(bundle -> bundle.get(0))
              .collect(Collectors.toCollection(LinkedHashSet::new));
      turns.add(new Turn(group, taken));
      own.removeAll(taken);
      left.values().removeIf(Set::isEmpty);
    }
    return turns;
  }

  /** Moves each fix to the last turn of its group that is still before all that need it. */
  private static void postpone(List<Turn> turns) {
    Map<Knot, Integer> latest = new HashMap<>();
    Map<String, TreeSet<Integer>> turnsOfGroup = new HashMap<>();
    for (int index = turns.size() - 1; index >= 0; index--) {
      Turn turn = turns.get(index);
      TreeSet<Integer> own = turnsOfGroup.computeIfAbsent(turn.group(), key -> new TreeSet<>());
      own.add(index);
      List<Knot> backwards = new ArrayList<>(turn.knots());
      Collections.reverse(backwards);
      turn.knots().clear();
      for (Knot knot : backwards) {
        int target = Objects.requireNonNull(own.floor(deadline(knot, latest)));
        latest.put(knot, target);
        turns.get(target).knots().add(knot);
      }
    }
  }

  /**
   * The first turn in which a fix needs a knot. Only work without a fix can be missing from the
   * known turns.
   */
  private static int deadline(Knot knot, Map<Knot, Integer> turns) {
    int first = Integer.MAX_VALUE;
    for (Knot next : knot.neededBy) {
      if (!turns.containsKey(next)) {
        turns.put(next, deadline(next, turns));
      }
      first = Math.min(first, Objects.requireNonNull(turns.get(next)));
    }
    return first;
  }

  /**
   * Does as many of some knots as can be done; each comes with the tidying that waited only for it.
   */
  private static List<List<Knot>> take(Set<Knot> wanted, Set<Knot> done) {
    Queue<Knot> ready = new PriorityQueue<>(BY_PLACE);
    wanted.stream().filter(knot -> done.containsAll(knot.needs)).forEach(ready::add);
    List<List<Knot>> bundles = new ArrayList<>();
    while (!ready.isEmpty()) {
      List<Knot> bundle = new ArrayList<>(List.of(ready.remove()));
      for (int i = 0; i < bundle.size(); i++) {
        done.add(bundle.get(i));
        for (Knot next : bundle.get(i).neededBy) {
          if ((!next.hasFix() || wanted.contains(next)) && done.containsAll(next.needs)) {
            (next.hasFix() ? ready : bundle).add(next);
          }
        }
      }
      bundles.add(bundle);
    }
    return bundles;
  }
}
