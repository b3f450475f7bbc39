package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * The places at which one class or its instances stop being known as what they are, by what becomes
 * of them.
 */
final class Leaks {
  final List<Node> untyped = new ArrayList<>();
  final List<Node> byKey = new ArrayList<>();
  final List<Handovers.Handover> retyped = new ArrayList<>();

  private final List<ClassDeclaration> relatives;

  Leaks(List<ClassDeclaration> relatives) {
    this.relatives = relatives;
  }

  void add(Handovers.Handover handover) {
    boolean inSpec = handover.value().isInTest();
    if (handover.byKey()) {
      byKey.add(handover.value());
    } else if (handover.as() == Type.Opaque.UNKNOWN) {
      if (!inSpec) {
        untyped.add(handover.value());
      }
    } else if (!isRelative(handover.as())) {
      retyped.add(handover);
    }
  }

  boolean isRelative(Type type) {
    return type.nonNull().alternatives().stream()
        .anyMatch(part -> part.instanceOf().filter(relatives::contains).isPresent());
  }
}
