package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;

/** When code runs, seen from the call of the routine that leads to it. */
public enum Timing {
  /** If at all, before that call returns. */
  NOW,
  /**
   * Before or after: a subscriber, a callback handed to unknown code, what follows a conditional
   * {@code await}.
   */
  EITHER,
  /**
   * After it has returned: a timer, a promise's callback, a listener, an effect, what follows an
   * {@code await}.
   */
  LATER;

  /** The timing of two steps, one after the other. */
  public Timing then(Timing next) {
    return compareTo(next) >= 0 ? this : next;
  }

  /**
   * When a node is evaluated within its own routine, which only {@code await} and {@code yield} can
   * delay.
   */
  public static Timing within(Node node) {
    Routine.Code routine = Routine.around(node);
    if (!(routine.node() instanceof FunctionLike function
        && (function.isAsync() || function.child(Role.ASTERISK_TOKEN).isPresent()))) {
      return NOW;
    }
    Timing timing = NOW;
    for (Node pause : routine.ownNodes()) {
      if (pause.role() == Role.AWAIT_MODIFIER) {
        timing = timing.then(afterLoop(pause.parent(), node));
      } else if (pause.is(Kind.AWAIT_EXPRESSION) || pause.is(Kind.YIELD_EXPRESSION)) {
        if (pause.end() <= node.start() || (node != pause && node.contains(pause))) {
          timing =
              timing.then(
                  pause.is(Kind.AWAIT_EXPRESSION) && isPassedOnTheWay(pause, node)
                      ? LATER
                      : EITHER);
        } else if (pause
            .ancestor(at -> isLoop(at) && at.contains(node) && function.contains(at))
            .isPresent()) {
          timing = timing.then(EITHER);
        }
      }
    }
    return timing;
  }

  /** The last pause before a node that has one; in a loop, it may stand after the node. */
  public static Node pauseBefore(Node node) {
    List<Node> pauses =
        Routine.around(node).ownNodes().stream()
            .filter(
                it ->
                    it.role() == Role.AWAIT_MODIFIER
                        || it.is(Kind.AWAIT_EXPRESSION)
                        || it.is(Kind.YIELD_EXPRESSION))
            .toList();
    return pauses.stream()
        .filter(pause -> pause.start() < node.end() && !pause.contains(node))
        .reduce((first, last) -> last)
        .orElse(pauses.get(pauses.size() - 1));
  }

  /** A {@code for await} pauses before each round and before it ends. */
  private static Timing afterLoop(Node loop, Node node) {
    if (loop.get(Role.STATEMENT).contains(node)) {
      return LATER;
    }
    boolean repeated = loop.ancestor(at -> isLoop(at) && at.contains(node)).isPresent();
    return loop.end() <= node.start() || repeated ? EITHER : NOW;
  }

  private static boolean isPassedOnTheWay(Node pause, Node node) {
    for (Node at = pause; !at.contains(node); at = at.parent()) {
      boolean optional =
          switch (at.role()) {
            case THEN_STATEMENT,
                ELSE_STATEMENT,
                WHEN_TRUE,
                WHEN_FALSE,
                STATEMENT,
                CLAUSES,
                TRY_BLOCK,
                CATCH_CLAUSE ->
                true;
            case RIGHT ->
                at.parent() instanceof Binary binary && binary.operator() != Kind.EQUALS_TOKEN;
            default -> false;
          };
      if (optional) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLoop(Node node) {
    return node.child(Role.STATEMENT).isPresent();
  }

  /** When a call runs a function that it is given. Only the catalogue can promise now or later. */
  public static Timing ofCallback(Callee callee) {
    return callee.has(Callback.NOW)
        ? NOW
        : callee.has(Callback.LATER) || callee.has(Callback.NEVER) ? LATER : EITHER;
  }
}
