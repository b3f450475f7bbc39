package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.shared.destruction.EmptiedHooks;
import java.util.List;

/**
 * Removes a notifier to which nothing listens any more, and what was only there for it.
 *
 * @param member its name; empty for ngneat's class decorator
 */
record DropDeadNotifier(String path, String className, String member) implements FollowUp {
  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    for (ClassDeclaration type : snapshot.script(path).map(Script::classes).orElse(List.of())) {
      if (type.name().equals(className)) {
        EmptiedHooks.takeTurns(snapshot, type, this, edits);
        if (member.isEmpty()) {
          dropDecorator(snapshot, type, edits);
        } else {
          type.member(member).ifPresent(field -> new DeadNotifier(snapshot).remove(field, edits));
        }
      }
    }
  }

  private static void dropDecorator(Snapshot snapshot, ClassDeclaration type, Edits edits) {
    Symbols symbols = Symbols.of(snapshot);
    boolean needed =
        PublicApi.of(snapshot).exposes(type)
            || Escapes.of(snapshot).of(type).stream().anyMatch(use -> use.is(Kind.THIS_KEYWORD))
            || Hierarchy.of(snapshot).relatives(type).stream()
                .anyMatch(relative -> !Stops.of(snapshot).in(relative).isEmpty());
    type.decorators().stream()
        .filter(
            decorator ->
                !needed
                    && decorator.arguments().isEmpty()
                    && symbols.is(decorator, Stops.NGNEAT, "UntilDestroy"))
        .forEach(edits::remove);
  }
}
