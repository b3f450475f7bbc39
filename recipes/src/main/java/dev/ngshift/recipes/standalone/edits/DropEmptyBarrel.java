package dev.ngshift.recipes.standalone.edits;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.HashSet;
import java.util.Set;

/**
 * Deletes a barrel that has lost its last export, which TypeScript would no longer take for a
 * module, and so on upwards.
 */
record DropEmptyBarrel(String path) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    snapshot
        .script(path)
        .filter(script -> script.statements().isEmpty())
        .ifPresent(script -> drop(snapshot, edits, script));
  }

  private static void drop(Snapshot snapshot, Edits edits, Script barrel) {
    edits.delete(barrel.file());
    for (StringLiteral specifier : LoadOrder.of(snapshot).specifiersOf(barrel)) {
      if (specifier.parent().is(Kind.EXPORT_DECLARATION)) {
        if (specifier.script().statements().stream()
            .allMatch(statement -> isEmptyExport(snapshot, statement, new HashSet<>()))) {
          drop(snapshot, edits, specifier.script());
        } else {
          edits.remove(specifier.parent());
        }
      }
    }
  }

  private static boolean isEmptyExport(Snapshot snapshot, Node statement, Set<Script> path) {
    return statement.is(Kind.EXPORT_DECLARATION)
        && statement.children(StringLiteral.class).stream()
            .flatMap(
                module -> snapshot.imported(statement.script().path(), module.value()).stream())
            .anyMatch(
                target ->
                    path.add(target)
                        && target.statements().stream()
                            .allMatch(inner -> isEmptyExport(snapshot, inner, path)));
  }
}
