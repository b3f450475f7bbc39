package dev.ngshift.engine.analysis.objects;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The calls that build instances by hand, however the class gets there: by its name, a variable, a
 * parameter or reflection.
 */
public final class Instantiations {
  /**
   * Those of {@code Reflect} and of the old {@code ReflectiveInjector}, which gives no injection
   * context.
   */
  private static final Set<String> REFLECTIVE_METHODS =
      Set.of("construct", "resolveAndCreate", "resolveAndCreateChild", "resolveAndInstantiate");

  private final Map<ClassDeclaration, List<Call>> calls = new HashMap<>();

  private Instantiations(Snapshot snapshot) {
    for (Script script : snapshot.scripts()) {
      for (Call call : script.file().memo().get(Instantiations.class, () -> candidatesIn(script))) {
        ClassFlow.into(snapshot, call.isNew() ? call.callee() : call.argument(0).orElse(call))
            .forEach(type -> calls.computeIfAbsent(type, key -> new ArrayList<>()).add(call));
      }
    }
  }

  public static Instantiations of(Snapshot snapshot) {
    return snapshot.shared(Instantiations.class, Instantiations::new);
  }

  private static List<Call> candidatesIn(Script script) {
    return script.root().descendants(Call.class).stream()
        .filter(call -> call.isNew() || REFLECTIVE_METHODS.contains(call.methodName()))
        .toList();
  }

  /** The calls that may build this very class, in specs too. */
  public List<Call> of(ClassDeclaration type) {
    return List.copyOf(calls.getOrDefault(type, List.of()));
  }
}
