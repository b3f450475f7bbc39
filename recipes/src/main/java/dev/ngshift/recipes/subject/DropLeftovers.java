package dev.ngshift.recipes.subject;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.FollowUp;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;

/** Removes what a class had only for its subscribers: an emptied start, and Angular's handles. */
record DropLeftovers(String path, String className) implements FollowUp {
  private static final String CORE = "@angular/core";

  @Override
  public void plan(Snapshot snapshot, Edits edits) {
    snapshot.script(path).stream()
        .flatMap(script -> script.classes().stream())
        .filter(type -> type.name().equals(className))
        .forEach(type -> type.properties().forEach(member -> drop(snapshot, type, member, edits)));
  }

  private static void drop(
      Snapshot snapshot, ClassDeclaration type, Declaration member, Edits edits) {
    Type held = Types.of(snapshot).declared(member);
    boolean handle =
        member.isPrivate()
            && (held.is(CORE, "DestroyRef") || held.is(CORE, "ChangeDetectorRef"))
            && (member instanceof Parameter || InjectedFields.injects(snapshot, member));
    boolean emptied =
        member instanceof FunctionLike start
            && type.extended().isEmpty()
            && start.parameters().isEmpty()
            && start
                .body()
                .filter(body -> body.children().isEmpty() && Comments.inside(body).isEmpty())
                .isPresent();
    if (emptied && member.is(Kind.CONSTRUCTOR)) {
      edits.remove(member);
    } else if ((handle
            || (emptied
                && member.name().equals("ngOnInit")
                && !PublicApi.of(snapshot).exposesMember(member)))
        && MemberUses.of(snapshot).of(member).isEmpty()
        && (!(member instanceof Parameter)
            || InjectionContexts.of(snapshot).constructionsOf(type).isEmpty())) {
      edits.remove(member);
      type.implemented().stream()
          .filter(contract -> emptied && Symbols.of(snapshot).resolve(contract).isCore("OnInit"))
          .forEach(edits::remove);
    }
  }
}
