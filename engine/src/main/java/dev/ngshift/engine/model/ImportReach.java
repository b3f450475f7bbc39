package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Script;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which files a file leads to, by any kind of import: of types, of values, or lazy. */
public final class ImportReach {
  private final Snapshot snapshot;
  private final Map<Script, Set<Script>> known = new HashMap<>();

  private ImportReach(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static ImportReach of(Snapshot snapshot) {
    return snapshot.shared(ImportReach.class, ImportReach::new);
  }

  /** Whether one file is the other, or imports it directly or not. */
  public boolean leads(Script from, Script to) {
    return from == to || known.computeIfAbsent(from, this::closure).contains(to);
  }

  private Set<Script> closure(Script start) {
    Set<Script> reached = new HashSet<>(Set.of(start));
    for (Deque<Script> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      Script from = open.pop();
      from.moduleSpecifiers().stream()
          .flatMap(module -> snapshot.imported(from.path(), module.value()).stream())
          .filter(reached::add)
          .forEach(open::add);
    }
    return reached;
  }
}
