package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One way in which a turn that evaluates a site can begin.
 *
 * @param place what to point at: the callback where it is handed on, the {@code await}, the hook,
 *     the binding, or the place beyond which nothing is known
 * @param receiver the call that was handed the callback, such as {@code setTimeout}
 * @param path a shortest way from the routine that begins the turn to the site; empty only for a
 *     use in a file that could not be analysed
 * @param onOneInstance whether the place and every step have the same {@code this} as the site
 */
public record Trigger(
    Cause cause, Located place, Optional<Call> receiver, List<Step> path, boolean onOneInstance)
    implements Located {
  @Override
  public Span span() {
    return place.span();
  }

  /** The routine that begins the turn, or goes on in it. */
  public Optional<Routine> entry() {
    return path.stream().findFirst().map(Step::routine);
  }

  /** The outermost function of the turn, where one notification would cover all of it. */
  public Optional<FunctionLike> callback() {
    return entry().orElse(null) instanceof Routine.Code code
        ? code.node().as(FunctionLike.class)
        : Optional.empty();
  }

  /** The first step in TypeScript whose site passes a test, such as being in a certain class. */
  public Optional<Step> outermost(Predicate<Node> test) {
    return path.stream().filter(step -> step.node().filter(test).isPresent()).findFirst();
  }

  /** The code that set it up: the place that hands on the callback, or the function that waits. */
  public Optional<Located> origin() {
    if (cause == Cause.AWAIT) {
      return entry().map(routine -> routine);
    }
    boolean handedOn =
        place instanceof Node node
            && node.role() != Role.NAME
            && !(node instanceof Decorator)
            && node.role() != Role.MEMBERS
            && cause != Cause.LOAD
            && cause != Cause.SPEC;
    return handedOn ? Optional.of(place) : Optional.empty();
  }

  /** The name of the lifecycle hook, or of the method of a contract; empty for any other cause. */
  public String hook() {
    return (cause == Cause.HOOK || cause == Cause.CONTRACT) && place instanceof Identifier name
        ? name.name()
        : "";
  }

  /** Whether each step of the path is known to lead to the next. */
  public boolean certain() {
    return path.stream().allMatch(Step::certain);
  }
}
