package dev.ngshift.recipes.performance;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;

/** The fix that ends a subscription with its component. */
final class EndOnDestroy {
  private static final String CORE = "@angular/core";

  private EndOnDestroy() {}

  /** Empty where the class cannot inject a {@code DestroyRef}. */
  static Optional<Fix> of(Snapshot snapshot, ClassDeclaration type, Call subscribe) {
    boolean inInstance =
        subscribe
            .thisOwner()
            .filter(member -> member.parent() == type && !member.has(Kind.STATIC_KEYWORD))
            .isPresent();
    if (!snapshot.version().atLeast(16, 0)
        || !inInstance
        || !InjectionContexts.of(snapshot).surround(type)) {
      return Optional.empty();
    }
    return Optional.of(
        Fix.of(
            edits -> {
              String operator =
                  edits.use(subscribe, CORE + "/rxjs-interop", "takeUntilDestroyed")
                      + (InjectionContexts.of(snapshot).contain(subscribe)
                          ? "()"
                          : "(this." + field(snapshot, type, edits) + ")");
              Node source = subscribe.receiver().orElseThrow();
              if (source instanceof Call pipe && pipe.methodName().equals("pipe")) {
                edits.addLast(pipe, operator);
              } else {
                Node name = ((MemberAccess) subscribe.callee().unwrapped()).key();
                boolean ownLine = name.file().startsLine(name.start() - 1);
                edits.prefix(
                    name,
                    "pipe("
                        + operator
                        + ")"
                        + (ownLine ? "\n" + name.file().indentAt(name.start()) : "")
                        + ".");
              }
            }));
  }

  private static String field(Snapshot snapshot, ClassDeclaration type, Edits edits) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    Optional<Declaration> existing =
        hierarchy.lineage(type).stream()
            .flatMap(at -> at.properties().stream())
            .filter(
                member ->
                    (type.contains(member) || !member.isPrivate())
                        && !member.isOptional()
                        && Types.of(snapshot).declared(member).is(CORE, "DestroyRef"))
            .findFirst();
    if (existing.isPresent()) {
      return existing.get().name();
    }
    String name =
        Identifiers.firstFree(
            List.of("destroyRef", "ownDestroyRef"),
            candidate -> hierarchy.isMemberNameTaken(type, candidate));
    List<ClassDeclaration> lineage = hierarchy.lineage(type);
    edits
        .claim(List.of(lineage.get(lineage.size() - 1), name), type)
        .addFirst(
            type,
            "private readonly "
                + name
                + " = "
                + edits.use(type, CORE, "inject")
                + "("
                + edits.use(type, CORE, "DestroyRef")
                + ")"
                + edits.layout(type).semicolon());
    return name;
  }
}
