package dev.ngshift.cli.batch;

import dev.ngshift.engine.model.angular.TemplateFiles;
import dev.ngshift.engine.run.ReportedFinding;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private final Function<Collection<Work>, String> groupOf;

  private Tangle(List<Work> works, Function<Collection<Work>, String> groupOf) {
    this.works = works;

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

  /** The smallest bundles, each after all that it needs. */
  List<Bundle> inOrder() {
    return StackOrder.of(Knot.among(works, groupOf));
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
