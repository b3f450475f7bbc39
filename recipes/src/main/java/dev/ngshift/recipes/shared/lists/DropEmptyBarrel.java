package dev.ngshift.recipes.shared.lists;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.LoadOrder;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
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
public record DropEmptyBarrel(String path) implements FollowUp {
  /** Removes the export statements and specifiers that name a declaration. */
  public static void removeExports(Snapshot snapshot, Edits edits, Declaration declaration) {
    for (Identifier name : References.of(snapshot).to(declaration)) {
      if (name.parent().is(Kind.EXPORT_SPECIFIER) || name.parent().is(Kind.EXPORT_ASSIGNMENT)) {
        edits.remove(name.parent()).then(new DropEmptyBarrel(name.file().path()));
      }
    }
  }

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
