package dev.ngshift.engine.model;

import dev.ngshift.engine.typescript.Script;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells apart the applications of a workspace: each is a file that bootstraps, with all that it
 * imports, at once or lazily.
 */
public final class Applications {
  private final ImportReach reach;
  private final List<Script> starts;

  private Applications(Snapshot snapshot) {
    this.reach = ImportReach.of(snapshot);
    this.starts =
        Stream.of("bootstrapApplication", "bootstrapModule", "createApplication")
            .flatMap(name -> snapshot.scriptsMentioning(name).stream())
            .filter(script -> !script.isInTest())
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
    if (code.isInTest()) {
      return reach.leads(code, file);
    }
    List<Script> ofCode = starts.size() < 2 ? List.of() : startsOf(code);
    return ofCode.isEmpty()
        || startsOf(file).isEmpty()
        || !Collections.disjoint(ofCode, startsOf(file));
  }

  /**
   * Whether a file belongs to applications, none of which imports some code: that of another
   * application, of a server or of a tool.
   */
  public boolean leavesOut(Script code, Script file) {
    List<Script> ofFile = startsOf(file);
    return !ofFile.isEmpty() && ofFile.stream().noneMatch(start -> reach.leads(start, code));
  }

  private List<Script> startsOf(Script file) {
    return starts.stream().filter(start -> reach.leads(start, file)).toList();
  }
}
