package dev.ngshift.recipes.standalone.declarations;

import dev.ngshift.engine.analysis.objects.Placements;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.standalone.edits.ModuleFiles;
import dev.ngshift.recipes.standalone.edits.Transplant;
import java.util.List;

/**
 * Deletes a constant array that has lost its last class, with the spreads of it. TypeScript cannot
 * infer the type of an empty one.
 */
record DropEmptyList(String path, String name) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    snapshot.script(path).stream()
        .flatMap(script -> script.identifiers(name).stream())
        .filter(mention -> mention.role() == Role.NAME)
        .flatMap(mention -> mention.parent().as(Declaration.class).stream())
        .filter(
            constant ->
                constant.isConst()
                    && constant
                        .initializer()
                        .filter(value -> Constants.of(snapshot).flatten(value).isEmpty())
                        .isPresent())
        .forEach(constant -> drop(snapshot, edits, constant));
  }

  private static void drop(Snapshot snapshot, Edits edits, Declaration constant) {
    List<Node> uses =
        References.of(snapshot).uses(constant).stream()
            .map(use -> DeclarationLists.elementOf(use.wrapped()))
            .map(use -> Placements.keyOf(use).isEmpty() ? use : use.parent())
            .toList();
    if (uses.stream()
        .allMatch(
            use -> use.parent() instanceof ArrayLiteral || use.parent() instanceof ObjectLiteral)) {
      uses.forEach(edits::remove);
      ModuleFiles.removeExports(snapshot, edits, constant);
      edits.remove(Transplant.statementOf(constant));
    }
  }
}
