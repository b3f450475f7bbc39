package dev.ngshift.recipes.shared.destruction;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Script;
import java.util.List;
import java.util.Set;

/** Removes a hook or a private method that has lost its last statement, and the calls of it. */
public record DropEmptiedMethod(String path, String className, String method) implements FollowUp {
  public static DropEmptiedMethod of(FunctionLike method) {
    return new DropEmptiedMethod(
        method.script().path(), method.owner().orElseThrow().name(), method.name());
  }

  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    for (ClassDeclaration type : snapshot.script(path).map(Script::classes).orElse(List.of())) {
      if (type.name().equals(className)
          && type.member(method).orElse(null) instanceof FunctionLike emptied) {
        EmptiedHooks.takeTurns(snapshot, type, this, edits);
        new EmptiedHooks(snapshot, Set.of()).remove(type, List.of(emptied), edits);
      }
    }
  }
}
