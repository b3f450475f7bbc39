package dev.ngshift.recipes.shared.specs;

import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The classes of which a spec hands an instance to ts-mockito's {@code spy}. It searches a class's
 * compiled text for functions, takes {@code this.name = (0, core.inject)(...)} for one, and puts a
 * stub in the field's place. So does its {@code mock}, which matters where a spec stubs that field.
 */
public final class SpiedClasses {
  private final Map<Node, Call> spies = new LinkedHashMap<>();

  private SpiedClasses(Snapshot snapshot) {
    for (Node use : References.of(snapshot).uses("ts-mockito", "spy")) {
      use.calledBy()
          .ifPresent(
              spy ->
                  spy.argument(0)
                      .flatMap(value -> Types.of(snapshot).typeOf(value).instanceOf())
                      .map(Hierarchy.of(snapshot)::lineage)
                      .orElse(List.of())
                      .forEach(type -> spies.putIfAbsent(type, spy)));
    }
    for (Node use : References.of(snapshot).uses("ts-mockito", "when")) {
      use.calledBy()
          .ifPresent(
              when ->
                  stubbedField(snapshot, when).ifPresent(field -> spies.putIfAbsent(field, when)));
    }
  }

  /** The field in {@code when(mocked.field)}, or the constructor whose parameter declares it. */
  private static Optional<Node> stubbedField(Snapshot snapshot, Call when) {
    return when.argument(0)
        .flatMap(value -> value.as(MemberAccess.class))
        .flatMap(
            access ->
                Types.of(snapshot)
                    .typeOf(access.receiver())
                    .instanceOf()
                    .flatMap(type -> Hierarchy.of(snapshot).member(type, access.name())))
        .map(field -> field.is(Kind.PARAMETER) ? field.parent() : field);
  }

  /** Asks for a review of the safe findings within those classes and members. */
  public static List<Finding> doubt(Snapshot snapshot, List<Finding> findings) {
    SpiedClasses spied = snapshot.shared(SpiedClasses.class, SpiedClasses::new);
    return Doubts.cast(
        findings,
        CommonReason.SPY_REPLACES_FIELD,
        finding ->
            spied.spies.entrySet().stream()
                .filter(spy -> spy.getKey().contains(finding.site()))
                .map(Map.Entry::getValue)
                .findFirst());
  }
}
