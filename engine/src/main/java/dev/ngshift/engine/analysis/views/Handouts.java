package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Node;
import java.util.List;

/**
 * Finds where the instances of a class get to code that may use their fields without being seen.
 */
public record Handouts(Snapshot snapshot) {
  public List<Node> of(ClassDeclaration type) {
    return Escapes.of(snapshot).of(type);
  }
}
