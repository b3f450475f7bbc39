package dev.ngshift.cli.report;

import dev.ngshift.engine.model.Cycles;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.recipe.Safety;
import dev.ngshift.engine.run.FindingId;
import dev.ngshift.engine.run.ReportedFinding;
import dev.ngshift.engine.run.Result;
import dev.ngshift.engine.source.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Groups the findings that are not safe by what blocks them in the end. A finding that is blocked
 * by the site of another has that one's causes, so a library's module that holds back components,
 * and through them their modules and routes, is one cause.
 */
final class RootCauses {
  /**
   * One cause, with all that follows from it.
   *
   * @param name a library's export, a file, or a version of Angular
   * @param frees how many of the findings have no other cause
   */
  record Cause(String name, ReportedFinding first, List<ReportedFinding> findings, long frees) {
    Reason reason() {
      return first.reason();
    }

    /** The sites of each recipe, the most first. */
    Map<String, Long> byRecipe() {
      Map<String, Long> counts = new LinkedHashMap<>();
      findings.stream()
          .collect(
              Collectors.groupingBy(ReportedFinding::recipe, TreeMap::new, Collectors.counting()))
          .entrySet()
          .stream()
          .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
          .forEachOrdered(entry -> counts.put(entry.getKey(), entry.getValue()));
      return counts;
    }

    String followers() {
      return byRecipe().entrySet().stream()
          .map(it -> it.getKey() + " " + it.getValue())
          .collect(Collectors.joining(", "));
    }
  }

  private record Key(String reason, String name) {}

  private final Culprits culprits;
  private final Map<Position, List<ReportedFinding>> bySite = new HashMap<>();
  private final Map<FindingId, Set<Key>> own = new HashMap<>();
  private final Map<FindingId, List<ReportedFinding>> waitsFor = new HashMap<>();
  private final Map<Key, ReportedFinding> firsts = new HashMap<>();

  private RootCauses(Result result) {
    this.culprits = new Culprits(result.before());
  }

  /** The causes of several findings, the one that frees most first. */
  static List<Cause> of(Result result) {
    return new RootCauses(result)
        .group(
            result.findings().stream()
                .filter(it -> it.safety() != Safety.SAFE && !it.isApplied())
                .toList());
  }

  private List<Cause> group(List<ReportedFinding> blocked) {
    blocked.forEach(it -> bySite.computeIfAbsent(it.position(), key -> new ArrayList<>()).add(it));
    blocked.forEach(this::link);
    Map<Key, List<ReportedFinding>> held = new LinkedHashMap<>();
    Map<Key, Long> freed = new HashMap<>();
    Map<FindingId, ReportedFinding> byId =
        blocked.stream().collect(Collectors.toMap(ReportedFinding::id, it -> it));
    Map<FindingId, Set<Key>> roots = new HashMap<>();
    Cycles<FindingId> cycles =
        new Cycles<>(
            id -> waitsFor.getOrDefault(id, List.of()).stream().map(ReportedFinding::id).toList());
    for (List<FindingId> circle :
        cycles.among(blocked.stream().map(ReportedFinding::id).toList())) {
      Set<Key> keys = new LinkedHashSet<>();
      for (FindingId id : circle) {
        keys.addAll(own.getOrDefault(id, Set.of()));
        waitsFor
            .getOrDefault(id, List.of())
            .forEach(other -> keys.addAll(roots.getOrDefault(other.id(), Set.of())));
      }
      for (FindingId id : circle) {
        roots.put(id, keys);
        for (Key key : keys) {
          held.computeIfAbsent(key, it -> new ArrayList<>()).add(byId.get(id));
          freed.merge(key, keys.size() == 1 ? 1L : 0L, Long::sum);
        }
      }
    }
    return held.entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1)
        .map(
            entry ->
                new Cause(
                    entry.getKey().name(),
                    Objects.requireNonNull(firsts.get(entry.getKey())),
                    entry.getValue(),
                    freed.getOrDefault(entry.getKey(), 0L)))
        .sorted(
            Comparator.comparingLong((Cause cause) -> -cause.frees())
                .thenComparing(cause -> -cause.findings().size())
                .thenComparing(Cause::name))
        .toList();
  }

  private void link(ReportedFinding finding) {
    List<ReportedFinding> others = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>();
    if (finding.needs().isPresent()) {
      names.add("Angular " + finding.needs().get());
    } else {
      for (Position blocker : finding.blockers()) {
        List<ReportedFinding> there = sitesAt(blocker, finding);
        others.addAll(there);
        if (there.isEmpty()) {
          names.add(culprits.at(blocker).toString());
        }
      }
    }
    if (names.isEmpty() && others.isEmpty()) {
      names.add(finding.file());
    }
    waitsFor.put(finding.id(), others);
    own.put(
        finding.id(),
        names.stream()
            .map(name -> new Key(finding.reason().code(), name))
            .collect(Collectors.toCollection(LinkedHashSet::new)));
    own.getOrDefault(finding.id(), Set.of()).forEach(key -> firsts.putIfAbsent(key, finding));
  }

  /** Several recipes have their sites at a class's name, and few wait for another recipe. */
  private List<ReportedFinding> sitesAt(Position blocker, ReportedFinding waiting) {
    return Stream.concat(Stream.of(blocker), culprits.declarationAt(blocker).stream())
        .flatMap(place -> bySite.getOrDefault(place, List.of()).stream())
        .filter(other -> !other.position().equals(waiting.position()))
        .filter(
            other ->
                other.recipe().equals(waiting.recipe())
                    || waiting.reason().code().contains(other.recipe()))
        .toList();
  }
}
