package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.objects.ClassFlow;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.injectors.Dependency;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The places where a constructor is called with arguments that Angular did not choose by its
 * parameters.
 */
final class Constructions {

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<ClassDeclaration, Objection> found = new HashMap<>();

  private Constructions(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);

    for (ClassDeclaration type : snapshot.classes()) {
      type.extended()
          .filter(base -> Hierarchy.of(snapshot).base(type).isEmpty())
          .ifPresent(
              base -> add(base.target(), new Objection(InjectReason.EXTENDED_INDIRECTLY, base)));
    }
    for (Script script : snapshot.scriptsMentioning("deps")) {
      script.mentions("deps").stream()
          .filter(key -> key.role() == Role.NAME)
          .forEach(
              key -> key.parent().parent().as(ObjectLiteral.class).ifPresent(this::addProvider));
    }
  }

  static Constructions of(Snapshot snapshot) {
    return snapshot.shared(Constructions.class, Constructions::new);
  }

  /** The first such place for this very class, but for those that say {@code new}. */
  Optional<Objection> of(ClassDeclaration type) {
    return Optional.ofNullable(found.get(type));
  }

  private void add(Node constructed, Objection objection) {
    ClassFlow.into(snapshot, constructed).forEach(type -> found.putIfAbsent(type, objection));
  }

  private void addProvider(ObjectLiteral provider) {
    Node deps = provider.value("deps").orElse(null);
    Node constructed = provider.value("useClass").or(() -> provider.value("provide")).orElse(null);
    if (deps == null
        || constructed == null
        || Stream.of("useFactory", "useValue", "useExisting")
            .anyMatch(key -> provider.property(key).isPresent())) {
      return;
    }
    for (ClassDeclaration type : ClassFlow.into(snapshot, constructed)) {
      if (!repeatsParameters(deps, type)) {
        found.putIfAbsent(type, new Objection(InjectReason.PROVIDER_PASSES_DEPS, deps.parent()));
      }
    }
  }

  /** Such a list does no harm: the constructor ignores it, and injects the same. */
  private boolean repeatsParameters(Node deps, ClassDeclaration type) {
    List<Parameter> parameters =
        Hierarchy.of(snapshot).lineage(type).stream()
            .flatMap(it -> it.constructor().stream())
            .findFirst()
            .map(FunctionLike::parameters)
            .orElse(List.of());
    return Constants.of(snapshot).follow(deps) instanceof ArrayLiteral list
        && list.elements().size() >= parameters.size()
        && parameters.stream()
            .allMatch(
                parameter -> {
                  Node given = list.elements().get(parameter.position());
                  return !symbols.resolve(given).name().isEmpty()
                      && Dependency.of(snapshot, parameter)
                          .filter(
                              own ->
                                  own.isSameAs(snapshot, new Dependency(given, List.of(), false)))
                          .isPresent();
                });
  }
}
