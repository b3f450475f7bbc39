package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.objects.trail.Aliases;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds who could tell that they now get the same object where each got a new one. */
record SharedResult(Snapshot snapshot) {
  /** Bindings that Angular compares by their contents. */
  private static final Set<String> BY_CONTENTS =
      Set.of(
          "class",
          "style",
          "ngClass",
          "ngStyle",
          "ngFor",
          "ngForOf",
          "ngIf",
          "routerLink",
          "queryParams");

  /** Whether an expression may make an object. */
  boolean mayBeNew(Node expression) {
    Node value = expression.unwrapped();
    if (Types.of(snapshot).typeOf(value).alternatives().stream()
        .allMatch(Type.Primitive.class::isInstance)) {
      return false;
    } else if (value instanceof Binary || value.is(Kind.CONDITIONAL_EXPRESSION)) {
      return value.children().stream()
          .anyMatch(
              it ->
                  Set.of(Role.LEFT, Role.RIGHT, Role.WHEN_TRUE, Role.WHEN_FALSE).contains(it.role())
                      && mayBeNew(it));
    } else if (value instanceof MemberAccess access) {
      return !access.isOnThis()
          ? mayBeNew(access.receiver())
          : !CallGraph.of(snapshot).functionsNamedBy(access).isEmpty();
    } else if (value instanceof Call call) {
      return !Callees.of(snapshot).of(call).has(Effect.READS_SIGNAL);
    }
    return !(value instanceof Identifier)
        || Symbols.of(snapshot)
            .resolve(value)
            .declaredAs(Declaration.class)
            .filter(it -> it.ancestor(FunctionLike.class).isPresent() && !(it instanceof Parameter))
            .filter(it -> !it.isConst() || it.initializer().map(this::mayBeNew).orElse(true))
            .isPresent();
  }

  /** A read whose value is changed, lost from sight, subscribed to or given to an input. */
  Optional<Located> noticedAt(List<MemberUse> reads) {
    List<MemberUse> kept = reads.stream().filter(read -> !read.isInTest()).toList();
    Aliases onward = Aliases.after(snapshot, kept.stream().map(Term::new).toList(), true);
    return kept.stream()
        .filter(SharedResult::isHandedOver)
        .<Located>map(it -> it)
        .findFirst()
        .or(() -> onward.mutations().stream().findFirst())
        .or(onward::unknown);
  }

  private static boolean isHandedOver(MemberUse read) {
    if (!(read instanceof MemberUse.InTemplate bound)) {
      return read.syntax() instanceof Node node
          && node.wrapped().parent() instanceof Binary test
          && test.operator().name().contains("EQUALS_EQUALS");
    }
    Expr around = bound.parent().orElse(null);
    return (around instanceof Expr.Pipe pipe && pipe.name().equals("async"))
        || (!(around instanceof Expr.Property)
            && bound
                .binding()
                .attribute()
                .filter(
                    it ->
                        !it.isInterpolated()
                            && !bound.binding().isHandler()
                            && !it.key().contains(".")
                            && !BY_CONTENTS.contains(it.key()))
                .isPresent());
  }
}
