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
        // Notifiers that share a hook go one after the other, so that the last one finds it empty.
        List<ClassDeclaration> lineage = Hierarchy.of(snapshot).lineage(type);
        edits.claim(List.of(DropDeadNotifier.class, lineage.get(lineage.size() - 1)), this);
        if (member.isEmpty()) {
          dropDecorator(snapshot, type, edits);
        } else {
          type.member(member).ifPresent(field -> new DeadCode(snapshot).remove(field, edits));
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
