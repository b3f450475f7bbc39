package dev.ngshift.engine.model;

import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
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
    return Closure.of(List.of(start), script -> direct.computeIfAbsent(script, this::importedBy));
  }

  private List<Script> importedBy(Script script) {
    List<Script> found = new ArrayList<>();
    script
        .moduleSpecifiers()
        .forEach(module -> snapshot.imported(script.path(), module.value()).ifPresent(found::add));
    return found;
  }
}
