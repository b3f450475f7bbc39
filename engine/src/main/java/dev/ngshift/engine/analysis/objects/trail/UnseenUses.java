package dev.ngshift.engine.analysis.objects.trail;

import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows a class or an instance from where it {@linkplain Escapes escapes}, to see whether the
 * code beyond can get at one member.
 */
public record UnseenUses(Snapshot snapshot) {
  private static final int MOST_STEPS = 200;

  /**
   * The escapes beyond which a member may be read or written.
   *
   * @param known accepts the accesses and calls that the caller deals with itself
   */
  public List<Node> of(Declaration member, Predicate<Node> known) {
    return Escapes.of(snapshot).of(member.owner().orElseThrow()).stream()
        .filter(escape -> mayReach(escape, member, known))
        .toList();
  }

  private boolean mayReach(Node escape, Declaration member, Predicate<Node> known) {
    Nesting inInstance = new Nesting(List.of(), false).putUnder(member.name());
    Set<Step> seen = new LinkedHashSet<>(starts(escape, inInstance));
    if (seen.isEmpty()) {
      return true;
    }
    for (Deque<Step> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      Step step = open.pop();
      Located use = useAt(step);
      if (seen.size() > MOST_STEPS
          || step == Step.Mark.LOOSE
          || (use != null && !(use instanceof Node node && known.test(node)))) {
        return true;
      }
      if (use == null && !callsOwnMethod(step, inInstance, member)) {
        List<Step> next = Trail.after(snapshot, step);
        // What a call is lent is a use, beyond which there is nothing more to find.
        boolean lent = next.stream().anyMatch(Step.Lent.class::isInstance);
        next.stream()
            .filter(it -> !lent || it instanceof Step.Lent)
            .filter(seen::add)
            .forEach(open::add);
      }
    }
    return false;
  }

  /** Where the search begins; nowhere if the escape is no expression that can be followed. */
  private List<Step> starts(Node escape, Nesting inInstance) {
    if (escape.parent() instanceof ClassDeclaration type) {
      // The name of a class stands for each `this` that its template hands on.
      return AngularClasses.of(snapshot).get(type).flatMap(Templates.of(snapshot)::get).stream()
          .flatMap(
              template ->
                  template.views().bindings().stream()
                      .flatMap(
                          binding ->
                              binding.expression().descendants(Expr.This.class).stream()
                                  .filter(
                                      self ->
                                          !(binding.expression().parentOf(self).orElse(null)
                                              instanceof Expr.Property))
                                  .map(self -> Term.of(template.component(), binding, self))))
          .<Step>map(self -> new Step.Onward(self, inInstance))
          .toList();
    }
    Type type =
        escape instanceof Declaration || escape.isInType()
            ? Type.Opaque.UNKNOWN
            : Types.of(snapshot).typeOf(escape);
    return type instanceof Type.Static
        ? List.of(new Step.Onward(Term.of(escape), inInstance.putUnder(Nesting.INSTANCE)))
        : type.instanceOf().<Step>map(it -> new Step.Onward(Term.of(escape), inInstance)).stream()
            .toList();
  }

  /** A method's own uses of the member have their type. */
  private boolean callsOwnMethod(Step step, Nesting inInstance, Declaration member) {
    return step instanceof Step.Onward onward
        && onward.nesting().equals(inInstance)
        && onward.term().syntax() instanceof Node instance
        && instance
            .accessedBy()
            .flatMap(
                access ->
                    Hierarchy.of(snapshot).member(member.owner().orElseThrow(), access.name()))
            .filter(
                it ->
                    it instanceof FunctionLike method
                        && it.is(Kind.METHOD_DECLARATION)
                        && method.returned().stream()
                            .noneMatch(result -> result.is(Kind.THIS_KEYWORD)))
            .isPresent();
  }

  /** The place at which a step has got to the member, or may have. */
  private static @Nullable Located useAt(Step step) {
    if (step instanceof Step.Onward onward && onward.nesting().isEmpty()) {
      return onward.term().syntax();
    } else if (step instanceof Step.Kept kept && kept.nesting().isEmpty()) {
      return kept.holder();
    } else if (step instanceof Step.Lent lent) {
      return lent.place().syntax();
    }
    return step instanceof Step.Unknown lost ? lost.place() : null;
  }
}
