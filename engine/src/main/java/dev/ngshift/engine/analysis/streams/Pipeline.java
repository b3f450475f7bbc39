package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

  /** The variables or fields in which a stream is stored. */
  public static List<Declaration> holdersOf(CallGraph graph, Node whole) {
    return whole.role() == Role.INITIALIZER
        ? whole.parent().as(Declaration.class).stream().toList()
        : whole.role() == Role.RIGHT && whole.parent() instanceof Binary assignment
            ? graph.declarationsOf(assignment.left())
            : List.of();
  }

  /** The call that subscribes to it on the spot. */
  public Optional<Call> subscription() {
    return chained(end, "subscribe");
  }

  /** The source and all operators. */
  public List<Node> parts() {
    return Stream.concat(Stream.of(source), operators.stream()).toList();
  }

  /** The source and the operators before one. */
  public List<Node> upTo(Call operator) {
    return parts().subList(0, before(operator).size() + 1);
  }

  public List<Node> before(Call operator) {
    return operators.subList(0, operators.indexOf(operator.wrapped()));
  }

  public List<Node> after(Call operator) {
    return operators.subList(operators.indexOf(operator.wrapped()) + 1, operators.size());
  }

  /** The name of the RxJS function that an expression calls; else empty. */
  public static String rxjsName(Symbols symbols, Node operator) {
    return operator
        .unwrapped()
        .as(Call.class)
        .map(call -> symbols.resolve(call.callee()))
        .filter(symbol -> symbol.isFrom("rxjs"))
        .map(Symbol::name)
        .orElse("");
  }

  /** Whether an expression calls one of some RxJS functions. */
  public static Predicate<Node> isOneOf(Symbols symbols, Set<String> names) {
    return operator -> names.contains(rxjsName(symbols, operator));
  }
}
