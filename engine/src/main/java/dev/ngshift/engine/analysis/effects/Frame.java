package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of a piece of code, with what its {@code this} and its parameters stand for. */
final class Frame {
  /** A function that is called, or an expression, statement or file; nothing before the first. */
  final @Nullable Node code;

  final boolean isCall;
  final Value self;
  private final List<Value> arguments;

  /** Stands for the arguments beyond those that are listed. */
  private final Value otherArguments;

  /** The run of the code in which this one is written, if it is part of the same question. */
  private final @Nullable Frame outer;

  private final @Nullable Node entry;

  private Frame(
      @Nullable Node code,
      boolean isCall,
      Value self,
      List<Value> arguments,
      Value otherArguments,
      @Nullable Frame outer,
      @Nullable Node entry) {
    this.code = code;
    this.isCall = isCall;
    this.self = self;
    this.arguments = arguments;
    this.otherArguments = otherArguments;
    this.outer = outer;
    this.entry = entry;
  }

  /** Before any code: no variable is its own. */
  static Frame outside() {
    return new Frame(null, false, Value.THIS, List.of(), Value.SHARED, null, null);
  }

  static Frame asked(Node code, Value self) {
    return new Frame(code, false, self, List.of(), Value.SHARED, null, null);
  }

  /**
   * The run of a function or an initialiser that this code starts.
   *
   * @param scope the run in which the function was named
   */
  Frame enter(Node inner, Node site, Frame scope, Value receiver, List<Value> given, Value others) {
    Frame around = scope.holding(inner.parent()).orElse(null);
    boolean lexical = inner.is(Kind.ARROW_FUNCTION);
    return new Frame(
        inner,
        inner instanceof FunctionLike,
        lexical && around != null && inner.thisOwner().equals(around.thisOwner())
            ? around.self
            : receiver,
        given,
        others,
        around,
        code == null ? null : entryFor(site));
  }

  private Optional<Node> thisOwner() {
    return code == null || (isCall && !code.is(Kind.ARROW_FUNCTION))
        ? Optional.ofNullable(code)
        : code.thisOwner();
  }

  /** The run, this or one around it, whose code holds a node. */
  Optional<Frame> holding(Node node) {
    for (Frame at = this; at != null; at = at.outer) {
      if (at.code != null
          && at.code.script() == node.script()
          && at.code.start() <= node.start()
          && node.end() <= at.code.end()) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  Value argument(Parameter parameter) {
    int position = parameter.position();
    if (parameter.isRest()) {
      return Value.anyOf(arguments.stream().skip(position)).or(otherArguments).held();
    }
    return position < arguments.size() ? arguments.get(position) : otherArguments;
  }

  Node entryFor(Node place) {
    return entry == null ? place : entry;
  }

  /** What two runs must share to do the same. */
  Object key() {
    return Arrays.asList(
        code,
        self.key(),
        otherArguments.key(),
        arguments.stream().map(Value::key).toList(),
        outer == null ? null : outer.key());
  }
}
