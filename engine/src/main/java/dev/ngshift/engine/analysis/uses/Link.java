package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.List;

/**
 * One routine runs another, or hands it to something that may.
 *
 * @param site the call, access or callback in the first routine
 * @param certain false if the receiver's type is unknown, so that the site may mean something else
 */
public record Link(Routine from, Routine to, Located site, Timing timing, boolean certain) {
  /** Whether the second routine can run before the first has returned. */
  public boolean canBeSynchronous() {
    return timing != Timing.LATER;
  }

  /** What the site passes to the second routine; nothing if it only hands that on. */
  List<MemberUse> arguments() {
    if (from instanceof Routine.Bound bound) {
      List<Expr> given =
          site instanceof Expr.Pipe pipe
              ? pipe.children()
              : bound.binding().expression().parentOf((Expr) site).orElse(null)
                          instanceof Expr.Invocation call
                      && call.callee() == site
                  ? call.arguments()
                  : List.of();
      return given.stream()
          .<MemberUse>map(
              argument ->
                  new MemberUse.InTemplate(
                      bound.owner(), bound.binding(), argument.unwrapped(), certain))
          .toList();
    }
    Node callee = (Node) site;
    return callee.as(Call.class).or(callee::calledBy).stream()
        .flatMap(call -> call.arguments().stream())
        .<MemberUse>map(argument -> new MemberUse.InCode(argument.unwrapped(), certain))
        .toList();
  }
}
