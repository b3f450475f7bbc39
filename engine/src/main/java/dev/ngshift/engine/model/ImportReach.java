package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Script;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which files a file leads to, by any kind of import: of types, of values, or lazy. */
public final class ImportReach {
  private final Snapshot snapshot;
  private final Map<Script, List<Script>> direct = new HashMap<>();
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
      for (Script next : direct.computeIfAbsent(open.pop(), this::importedBy)) {
        if (reached.add(next)) {
          open.add(next);
        }
      }
    }
    return reached;
  }

  private List<Script> importedBy(Script script) {
    List<Script> found = new ArrayList<>();
    script
        .moduleSpecifiers()
        .forEach(module -> snapshot.imported(script.path(), module.value()).ifPresent(found::add));
    return found;
  }
}
