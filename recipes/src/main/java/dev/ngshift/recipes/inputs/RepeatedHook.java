package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.specs.Spec;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.specs.Timeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.writes.InstanceWrite;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells whether a spec can notice that {@code setInput} has Angular run {@code ngOnChanges}. It
 * cannot if no check follows, or if it has just called a hook that gives the same a second time.
 */
record RepeatedHook(Snapshot snapshot, ClassDeclaration type) {
  /** Whether the hook, where a spec's write now makes it run, only repeats itself. */
  boolean follows(InstanceWrite write) {
    if (!write.isInTest()) {
      return false;
    }
    Spec spec = Specs.of(snapshot).spec(write.assignment().script());
    Timeline written = spec.when(List.<Node>of(write.assignment()));
    List<Call> checks =
        spec.calls(Testing.CHECKS).stream().filter(written::possiblyBefore).toList();
    if (!spec.calls(Testing.WAITS).isEmpty()
        || !spec.calls(Testing.KEEPS_CHECKING).isEmpty()
        || isCheckedUnasked()) {
      return false;
    }
    return checks.isEmpty()
        || Hierarchy.of(snapshot)
            .member(type, "ngOnChanges")
            .flatMap(it -> it.as(FunctionLike.class))
            .filter(
                hook ->
                    checks.stream().allMatch(check -> isCalledJustBefore(hook, check))
                        && givesTheSameAgain(hook))
            .isPresent();
  }

  /** From Angular 21 specs are zoneless, where a marked view is checked without their asking. */
  private boolean isCheckedUnasked() {
    return snapshot.version().atLeast(21, 0);
  }

  private boolean isCalledJustBefore(FunctionLike hook, Call check) {
    Node statement = check.ancestor(at -> at.role() == Role.STATEMENTS).orElse(check);
    List<Node> siblings = statement.parent().children(Role.STATEMENTS);
    int place = siblings.indexOf(statement);
    return place > 0
        && siblings.get(place - 1).child(Role.EXPRESSION).orElse(null) instanceof Call call
        && CallGraph.of(snapshot).functionsRunBy(call).equals(List.of(hook));
  }

  /** It ignores what changed, and assigns fields of which it reads none. */
  private boolean givesTheSameAgain(FunctionLike hook) {
    Footprint footprint = Effects.of(snapshot).ofCalling(hook);
    Set<Declaration> assigned =
        footprint
            .touches()
            .filter(it -> it.level().mayWrite())
            .flatMap(it -> it.state().stream())
            .collect(Collectors.toSet());
    return hook.parameters().isEmpty()
        && Hierarchy.of(snapshot).subclasses(type).isEmpty()
        && footprint
            .touches()
            .allMatch(
                it ->
                    it.level().mayWrite()
                        ? it.is(Touch.Sort.WRITES_STATE)
                            && it.place() instanceof MemberAccess field
                            && field.isOnThis()
                            && field.parent() instanceof Binary store
                            && store.operator() == Kind.EQUALS_TOKEN
                        : it.state().filter(assigned::contains).isEmpty());
  }
}
