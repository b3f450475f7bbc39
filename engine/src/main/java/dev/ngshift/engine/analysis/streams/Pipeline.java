package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A source and the operators after it, over any number of {@code pipe} calls in a row.
 *
 * @param end the whole expression
 */
public record Pipeline(Node source, List<Node> operators, Node end) {
  /** The pipeline that an expression is. */
  public static Pipeline endingAt(Node end) {
    List<Node> operators = new ArrayList<>();
    Node source = end.unwrapped();
    while (source instanceof Call call && call.methodName().equals("pipe")) {
      operators.addAll(0, call.arguments());
      source = call.receiver().orElseThrow().unwrapped();
    }
    return new Pipeline(source, operators, end);
  }

  /** The pipeline of which a call is one operator. */
  public static Optional<Pipeline> through(Call operator) {
    return operator
        .passedTo()
        .filter(call -> call.methodName().equals("pipe"))
        .map(pipe -> endingAt(endOf(pipe)));
  }

  /** A stream with all the {@code pipe} calls that follow it. */
  public static Node endOf(Node stream) {
    return chained(stream, "pipe").map(Pipeline::endOf).orElse(stream);
  }

  private static Optional<Call> chained(Node receiver, String method) {
    return receiver
        .accessedBy()
        .filter(access -> access.name().equals(method))
        .flatMap(Node::calledBy);
  }

  /** The call that subscribes to it on the spot. */
  public Optional<Call> subscription() {
    return chained(end, "subscribe");
  }

  /** The operators as far as one, and that one. */
  public List<Node> upTo(Call operator) {
    return operators.subList(0, before(operator).size() + 1);
  }

  public List<Node> before(Call operator) {
    return operators.subList(0, operators.indexOf(operator.wrapped()));
  }

  public List<Node> after(Call operator) {
    return operators.subList(operators.indexOf(operator.wrapped()) + 1, operators.size());
  }
}
