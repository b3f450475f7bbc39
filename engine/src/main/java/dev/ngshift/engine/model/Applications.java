package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells apart the applications of a workspace: each is a file that bootstraps, with all that it
 * imports, at once or lazily.
 */
public final class Applications {
  private final Snapshot snapshot;
  private final List<Script> starts;
  private final Map<Script, Set<Script>> reached = new HashMap<>();

  private Applications(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.starts =
        Stream.of("bootstrapApplication", "bootstrapModule", "createApplication")
            .flatMap(name -> snapshot.scriptsMentioning(name).stream())
            .filter(script -> !Workspace.isTest(script.path()))
            .distinct()
            .toList();
  }

  public static Applications of(Snapshot snapshot) {
    return snapshot.shared(Applications.class, Applications::new);
  }

  /**
   * Whether some code may run in one program with a file. A spec runs with what it imports; a file
   * that no application imports may run with any.
   */
  public boolean mayRunWith(Script code, Script file) {
    if (Workspace.isTest(code.path())) {
      return filesOf(code).contains(file);
    }
    List<Script> ofCode = starts.size() < 2 ? List.of() : startsOf(code);
    return ofCode.isEmpty()
        || startsOf(file).isEmpty()
        || !Collections.disjoint(ofCode, startsOf(file));
  }

  private List<Script> startsOf(Script file) {
    return starts.stream().filter(start -> filesOf(start).contains(file)).toList();
  }

  private Set<Script> filesOf(Script start) {
    return reached.computeIfAbsent(
        start,
        key -> {
          List<Script> queue = new ArrayList<>(List.of(start));
          Set<Script> seen = new HashSet<>(queue);
          for (int i = 0; i < queue.size(); i++) {
            Script from = queue.get(i);
            from.moduleSpecifiers().stream()
                .flatMap(module -> snapshot.imported(from.path(), module.value()).stream())
                .filter(seen::add)
                .forEach(queue::add);
          }
          return seen;
        });
  }
}
