package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.library.Facts;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An operator on a stream's way, or a function that joins streams.
 *
 * @param facts none if it is not listed
 * @param entry the argument, or the result of a callback, as which the stream enters it; empty if
 *     the stream is the one that it is applied to
 */
public record Step(Node node, Facts facts, Optional<Node> entry) {
  public boolean has(Operator fact) {
    return facts.has(fact);
  }

  public boolean isUnknown() {
    return has(Operator.OPAQUE) || facts.answer(Operator.class).isEmpty();
  }

  public List<Node> arguments() {
    return node instanceof Call call ? call.arguments() : List.of();
  }

  /** Its arguments that are, or may be, functions or observers. */
  public List<Node> callbacks() {
    boolean takesValues =
        Stream.of(
                Operator.STARTS,
                Operator.SAMPLES,
                Operator.MERGES,
                Operator.DEFERS,
                Operator.SHARES)
            .anyMatch(this::has);
    return arguments().stream()
        .map(Node::unwrapped)
        .filter(
            it ->
                it instanceof FunctionLike
                    || !(takesValues
                        || it instanceof StringLiteral
                        || it.is(Kind.NUMERIC_LITERAL)
                        || it.is(Kind.TRUE_KEYWORD)
                        || it.is(Kind.FALSE_KEYWORD)))
        .toList();
  }

  /** Whether it is {@code take(1)} or {@code first()}. */
  public boolean takesFirst() {
    return has(Operator.TAKES) && (arguments().isEmpty() || arguments().get(0).text().equals("1"));
  }

  /** Whether all that it makes of its source's completion is an error, as {@code first()} does. */
  boolean onlyFails() {
    return has(Operator.TAKES) && has(Operator.FLUSHES) && arguments().size() < 2;
  }

  /** Whether it can still emit, or keep the subscription open, when its source has completed. */
  public boolean lingers() {
    return isUnknown()
        || Stream.of(
                Operator.DEFERS,
                Operator.TIMES,
                Operator.MERGES,
                Operator.PROJECTS,
                Operator.RESUBSCRIBES)
            .anyMatch(this::has);
  }

  Step enteredAs(Node argument) {
    return new Step(node, facts, Optional.of(argument));
  }
}
