package dev.ngshift.recipes.inject;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.dependencies.Initializers;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps the order in which dependencies are created, wherever it can be noticed. As arguments they
 * all came first. Now those in {@code super(...)} come first, then the base's own and its code,
 * then the fields, and last the constructor's variables.
 */
final class CreationOrder {
  private enum Stage {
    EARLY,
    LEAD_IN,
    ARGUMENT,
    BASE_DEPENDENCY,
    BASE_CODE,
    FIELD,
    INITIALIZER,
    VARIABLE
  }

  private final Snapshot snapshot;
  private final Initializers initializers;
  private final InjectingConstructor constructor;

  CreationOrder(Snapshot snapshot, InjectingConstructor constructor) {
    this.snapshot = snapshot;
    this.initializers = new Initializers(snapshot, constructor.type());
    this.constructor = constructor;
  }

  /** Moves forward each dependency that something it conflicts with would overtake. */
  void keep(List<Slot> slots) {
    boolean derived = constructor.superCall().isPresent();
    for (int i = slots.size() - 1; i >= 0; i--) {
      Slot slot = slots.get(i);
      if ((derived || stage(slot) == Stage.VARIABLE)
          && !slot.early
          && isOvertaken(slot, slots.subList(i + 1, slots.size()))) {
        slot.early = derived;
        slot.promoted = !derived;
      }
    }
  }

  private boolean isOvertaken(Slot slot, List<Slot> later) {
    Footprint effect = Effects.of(snapshot).ofInjecting(slot.dependency);
    Comparator<Slot> order =
        Comparator.comparing(CreationOrder::stage).thenComparingInt(CreationOrder::position);
    return later.stream()
            .anyMatch(
                other ->
                    order.compare(other, slot) < 0
                        && effect.conflictsWith(Effects.of(snapshot).ofInjecting(other.dependency)))
        || Stream.of(Stage.LEAD_IN, Stage.BASE_CODE, Stage.INITIALIZER)
            .anyMatch(
                code -> code.compareTo(stage(slot)) < 0 && effect.conflictsWith(effectOf(code)));
  }

  private Footprint effectOf(Stage code) {
    if (code == Stage.LEAD_IN) {
      int superEnd = constructor.superCall().map(Node::end).orElse(0);
      return initializers.footprint(
          constructor.function().statements().stream()
              .filter(statement -> statement.start() < superEnd)
              .toList());
    }
    return code == Stage.INITIALIZER
        ? initializers.footprint(initializers.values())
        : Hierarchy.of(snapshot)
            .base(constructor.type())
            .map(Effects.of(snapshot)::ofConstructing)
            .orElse(Footprint.NONE);
  }

  private static Stage stage(Slot slot) {
    if (slot.early) {
      return Stage.EARLY;
    } else if (!slot.usesBefore.isEmpty()) {
      return Stage.ARGUMENT;
    } else if (slot.forwardedTo.isPresent()) {
      return Stage.BASE_DEPENDENCY;
    }
    return slot.parameter.isProperty() || slot.promoted ? Stage.FIELD : Stage.VARIABLE;
  }

  private static int position(Slot slot) {
    return switch (stage(slot)) {
      case ARGUMENT -> slot.usesBefore.get(0).start();
      case BASE_DEPENDENCY -> slot.forwardedTo.orElseThrow().position();
      default -> slot.parameter.position();
    };
  }
}
