package dev.ngshift.recipes.performance;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.recipes.shared.destruction.DestroyOperator;
import java.util.List;
import java.util.Optional;

/** The fix that ends a subscription with its component. */
final class EndOnDestroy {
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
    List<ClassDeclaration> lineage = Hierarchy.of(snapshot).lineage(type);
    return Optional.of(
        Fix.of(
            edits -> {
              // Relatives take turns, so that the later one finds the field of the earlier.
              edits.claim(List.of(EndOnDestroy.class, lineage.get(lineage.size() - 1)), type);
              new DestroyOperator(snapshot, it -> List.of(), it -> Optional.empty())
                  .append(subscribe, type, edits, subscribe.file()::indentAt, edits::replace);
            }));
  }
}
