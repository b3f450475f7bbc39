package dev.ngshift.cli.batch;

import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.ReportedFinding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Work that is connected through files or needs, and so cannot be cut into slices that merge in any
 * order.
 */
final class Tangle {
  /** Work that no cut may separate, with the group that it is filed under. */
  record Bundle(String group, List<Work> works) {}

  private final List<Work> works;
  private final Set<Work> inside;
  private final Function<Collection<Work>, String> groupOf;

  private Tangle(List<Work> works, Function<Collection<Work>, String> groupOf) {
    this.works = works;
    this.inside = new HashSet<>(works);
    this.groupOf = groupOf;
  }

  /** The tangles among some work. A component and its template are always in one. */
  static List<Tangle> among(
      List<Work> works, TemplateFiles templates, Function<Collection<Work>, String> groupOf) {
    Set<Work> inside = new HashSet<>(works);
    Map<Object, Object> leaders = new HashMap<>();
    for (Work work : works) {
      Stream.of(
              work.needs.stream().filter(inside::contains),
              work.paths.stream(),
              work.paths.stream().flatMap(path -> templates.partnersOf(path).stream()))
          .<Object>flatMap(links -> links)
          .forEach(link -> leaders.put(leader(leaders, link), leader(leaders, work)));
    }
    return works.stream()
        .collect(
            Collectors.groupingBy(
                work -> leader(leaders, work), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(members -> new Tangle(members, groupOf))
        .toList();
  }

  private static Object leader(Map<Object, Object> leaders, Object member) {
    Object above = leaders.getOrDefault(member, member);
    Object leader = above.equals(member) ? member : leader(leaders, above);
    leaders.put(member, leader);
    return leader;
  }

  int files() {
    return Work.pathsOf(works).size();
  }

  Bundle whole() {
    return new Bundle(groupOf.apply(works), works);
  }

  /** Work in which everything needs everything else, directly or not. */
  private static final class Knot {
    final List<Work> works = new ArrayList<>();
    final List<Knot> waiting = new ArrayList<>();
    int unmet;
    String group = "";
    String place = "";

    boolean hasFix() {
      return works.stream().anyMatch(work -> work.fix.isPresent());
    }
  }

  /**
   * The smallest bundles, each after all that it needs. The order stays in one group and one folder
   * for as long as it can.
   */
  List<Bundle> inOrder() {
    List<Knot> knots = knots();
    Map<String, Queue<Knot>> ready = new TreeMap<>();
    Comparator<Knot> order =
        Comparator.<Knot, String>comparing(knot -> knot.place)
            .thenComparingInt(knot -> knot.works.get(0).step);
    Consumer<Knot> offer =
        knot -> ready.computeIfAbsent(knot.group, key -> new PriorityQueue<>(order)).add(knot);
    knots.stream().filter(knot -> knot.unmet == 0).forEach(offer);
    List<Bundle> bundles = new ArrayList<>();
    for (String group = ""; !ready.isEmpty(); ready.values().removeIf(Queue::isEmpty)) {
      if (!ready.containsKey(group)) {
        group =
            Collections.max(
                    ready.entrySet(), Comparator.comparingInt(entry -> entry.getValue().size()))
                .getKey();
      }
      List<Work> taken = new ArrayList<>();
      take(Objects.requireNonNull(ready.get(group)).remove(), taken, offer);
      bundles.add(new Bundle(group, taken));
    }
    return bundles;
  }

  /** Tidying goes with the last fix that it waits for. */
  private static void take(Knot knot, List<Work> taken, Consumer<Knot> offer) {
    taken.addAll(knot.works);
    for (Knot next : knot.waiting) {
      if (--next.unmet == 0) {
        if (next.hasFix()) {
          offer.accept(next);
        } else {
          take(next, taken, offer);
        }
      }
    }
  }

  /** The strongly connected components, by Kosaraju's two searches. */
  private List<Knot> knots() {
    Map<Work, List<Work>> neededBy = new HashMap<>();
    works.forEach(
        work ->
            work.needs.forEach(
                needed -> neededBy.computeIfAbsent(needed, key -> new ArrayList<>()).add(work)));
    List<Work> finished = new ArrayList<>();
    Set<Work> unvisited = new HashSet<>(inside);
    works.forEach(
        work -> visit(work, it -> neededBy.getOrDefault(it, List.of()), unvisited, finished));
    Collections.reverse(finished);

    unvisited.addAll(inside);
    List<Knot> knots = new ArrayList<>();
    Map<Work, Knot> knotOf = new HashMap<>();
    for (Work first : finished) {
      if (unvisited.contains(first)) {
        Knot knot = new Knot();
        visit(first, it -> it.needs, unvisited, knot.works);
        knot.works.stream()
            .flatMap(work -> work.needs.stream())
            .map(knotOf::get)
            .filter(Objects::nonNull)
            .distinct()
            .forEach(
                needed -> {
                  needed.waiting.add(knot);
                  knot.unmet++;
                });
        knot.works.forEach(work -> knotOf.put(work, knot));
        knot.group = groupOf.apply(knot.works);
        knot.place = placeOf(knot.works);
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

  /** The files in which some work has its sites, once for each site; for tidying, its own. */
  static List<String> siteFiles(Collection<Work> works) {
    List<String> files =
        works.stream()
            .flatMap(work -> work.fix.stream())
            .flatMap(fix -> fix.findings().stream())
            .map(ReportedFinding::file)
            .toList();
    return files.isEmpty() ? List.copyOf(Work.pathsOf(works)) : files;
  }

  /** What work is sorted by. */
  static String placeOf(Collection<Work> works) {
    return siteFiles(works).stream().min(Comparator.naturalOrder()).orElse("");
  }
}
