package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The groups of files that load each other, under given imports. */
public final class FileCycles {
  /** A name that a file needs while it loads, and the file that declares it. */
  public record Need(Identifier use, Script from) {}

  private final Snapshot snapshot;
  private final Function<Script, List<Script>> loads;
  private final Cycles<Script> cycles;
  private final Map<Script, List<Need>> needs = new HashMap<>();
  private final Map<Script, Boolean> entries = new HashMap<>();
  private final Map<Script, Boolean> starts = new HashMap<>();
  private final Map<Script, Boolean> fragile = new HashMap<>();

  public FileCycles(Snapshot snapshot, Function<Script, List<Script>> loads) {
    this.snapshot = snapshot;
    this.loads = loads;
    this.cycles = new Cycles<>(loads);
  }

  /** The cycles that the workspace has now. */
  public static FileCycles of(Snapshot snapshot) {
    return snapshot.shared(
        FileCycles.class, it -> new FileCycles(snapshot, LoadOrder.of(snapshot)::loadedBy));
  }

  /** The files that load a file and are loaded by it, with itself. */
  public List<Script> cycleOf(Script script) {
    return cycles.of(script);
  }

  /** What the files in the cycle of a file need of each other while they load. */
  public List<Need> needsAround(Script script) {
    List<Script> cycle = cycleOf(script);
    return needs.computeIfAbsent(
        cycle.get(0),
        key ->
            cycle.stream()
                .sorted(Comparator.comparing(Script::path))
                .flatMap(member -> LoadOrder.eagerUses(member).stream())
                .flatMap(
                    use ->
                        declarationOf(use)
                            .filter(needed -> cycleOf(needed.script()) == cycle)
                            .map(needed -> new Need(use, needed.script()))
                            .stream())
                .toList());
  }

  private Optional<Declaration> declarationOf(Identifier use) {
    Symbols symbols = Symbols.of(snapshot);
    return symbols
        .resolve(
            use.accessedBy()
                .filter(access -> symbols.resolve(use) instanceof Symbol.Namespace)
                .<Node>map(access -> access)
                .orElse(use))
        .declaredAs(Declaration.class);
  }

  /**
   * Whether a file may be the first to be loaded: it enters each cycle that it leads to from a side
   * that works.
   */
  public boolean canLoadFirst(Script first) {
    return starts.computeIfAbsent(
        first, key -> entersWell(first, new HashSet<>(), new HashSet<>()));
  }

  private boolean entersWell(Script script, Set<Script> started, Set<Script> entered) {
    if (!leadsToNeeds(script) || !started.add(script)) {
      return true;
    }
    return (!entered.add(cycleOf(script).get(0)) || canEnterBy(script))
        && loads.apply(script).stream().allMatch(next -> entersWell(next, started, entered));
  }

  /** Whether a file is in a cycle in which the order of loading matters. */
  public boolean isFragile(Script script) {
    return cycleOf(script).size() > 1 && !needsAround(script).isEmpty();
  }

  /** Whether a file is in, or leads to, a cycle in which the order of loading matters. */
  private boolean leadsToNeeds(Script script) {
    List<Script> cycle = cycleOf(script);
    Boolean known = fragile.get(cycle.get(0));
    if (known == null) {
      known =
          isFragile(script)
              || cycle.stream()
                  .flatMap(member -> loads.apply(member).stream())
                  .anyMatch(next -> cycleOf(next) != cycle && leadsToNeeds(next));
      fragile.put(cycle.get(0), known);
    }
    return known;
  }

  /**
   * Whether a file may be the first of its cycle to be loaded. A cycle often works only because it
   * is always entered by one file, such as a module's.
   */
  private boolean canEnterBy(Script first) {
    return cycleOf(first).size() == 1
        || entries.computeIfAbsent(
            first,
            key -> {
              Map<Script, Integer> order = new HashMap<>();
              load(first, new HashSet<>(), order);
              return needsAround(first).stream()
                  .allMatch(
                      need ->
                          order.getOrDefault(need.from(), 0)
                              < order.getOrDefault(need.use().script(), 0));
            });
  }

  private void load(Script script, Set<Script> started, Map<Script, Integer> order) {
    if (started.add(script)) {
      loads.apply(script).stream()
          .filter(next -> cycleOf(next) == cycleOf(script))
          .forEach(next -> load(next, started, order));
      order.put(script, order.size());
    }
  }
}
