package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.Optional;

/** Finds what a file does on loading that other files can notice. */
public record LoadEffects(Snapshot snapshot) {
  public static LoadEffects of(Snapshot snapshot) {
    return new LoadEffects(snapshot);
  }

  /** An import of nothing, or else the first code that may change something outside the file. */
  public Optional<Node> first(Script script) {
    return script.statements().stream()
        .filter(it -> it instanceof ImportDeclaration && it.child(Role.IMPORT_CLAUSE).isEmpty())
        .findFirst()
        .or(() -> Effects.of(snapshot).ofLoading(script).firstChange().map(Touch::entry));
  }
}
