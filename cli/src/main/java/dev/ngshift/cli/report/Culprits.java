package dev.ngshift.cli.report;

import dev.ngshift.engine.model.Libraries;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.source.Position;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import java.util.Optional;

/** Names what stands at the place that blocks a finding. */
public record Culprits(Snapshot before) {
  /**
   * A library's export, or else a file of the workspace.
   *
   * @param module empty for a file
   */
  public record Culprit(String name, String module) {
    @Override
    public String toString() {
      return module.isEmpty() || module.equals(name) ? name : name + " of " + module;
    }
  }

  public Culprit at(Position place) {
    int packages = place.file().lastIndexOf("node_modules/");
    if (packages >= 0) {
      String module =
          Libraries.packageName(place.file().substring(packages + "node_modules/".length()));
      return new Culprit(
          nameAt(place)
              .flatMap(name -> name.parent().as(Declaration.class))
              .map(Declaration::name)
              .orElse(module),
          module);
    }
    return nameAt(place).map(Symbols.of(before)::resolve).orElse(null)
                instanceof Symbol.Imported imported
            && !imported.module().matches("rxjs.*|@angular/core.*|\\..*")
        ? new Culprit(imported.name(), imported.module())
        : new Culprit(place.file(), "");
  }

  /** The workspace's class or member that is declared or named at a place. */
  Optional<Position> declarationAt(Position place) {
    return nameAt(place)
        .flatMap(name -> Symbols.of(before).resolve(name).declaredAs(Declaration.class))
        .or(
            () ->
                nodeAt(place)
                    .flatMap(node -> node.ancestor(Declaration.class))
                    .filter(it -> it.span().position().equals(place)))
        .flatMap(Declaration::nameNode)
        .map(name -> name.span().position());
  }

  private Optional<Identifier> nameAt(Position place) {
    return nodeAt(place).flatMap(node -> node.as(Identifier.class));
  }

  private Optional<Node> nodeAt(Position place) {
    return before
        .script(place.file())
        .map(
            script -> {
              int offset = 0;
              for (int line = 1; line < place.line(); line++) {
                offset = script.text().indexOf('\n', offset) + 1;
              }
              return script.nodeAt(Math.min(offset + place.column() - 1, script.text().length()));
            });
  }
}
