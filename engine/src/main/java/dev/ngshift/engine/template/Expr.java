package dev.ngshift.engine.template;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An expression or statement of a template or of host metadata. */
@Released
public sealed interface Expr extends Located {
  /** Parses a bound expression. Faults are added to the list, and give an {@link Invalid}. */
  static Expr parseBinding(Span source, List<TemplateError> errors) {
    return ExpressionParser.binding(source, errors);
  }

  /** Parses an event handler, which may assign and may have several statements. */
  static Expr parseAction(Span source, List<TemplateError> errors) {
    return ExpressionParser.action(source, errors);
  }

  /** A bare name: a template variable, or a member of the component. */
  record Name(Span span, String name) implements Expr {}

  record This(Span span) implements Expr {}

  /** A string with its escapes resolved. */
  record Str(Span span, String value) implements Expr {}

  /**
   * A number, a regular expression, {@code true}, {@code false}, {@code null} or {@code undefined}.
   */
  record Literal(Span span) implements Expr {}

  /** {@code receiver.name}; safe if written with {@code ?.}. */
  record Property(Span span, Expr receiver, String name, Span nameSpan, boolean safe)
      implements Expr {}

  /** {@code receiver[key]}. */
  record Index(Span span, Expr receiver, Expr key, boolean safe) implements Expr {}

  record Invocation(Span span, Expr callee, List<Expr> arguments, boolean safe) implements Expr {}

  record Pipe(Span span, Expr input, String name, Span nameSpan, List<Expr> arguments)
      implements Expr {}

  /**
   * {@code !}, {@code -}, {@code +}, {@code typeof}, {@code void} or the spread, before an operand.
   */
  record Prefix(Span span, String operator, Expr operand) implements Expr {}

  record Infix(Span span, Expr left, String operator, Expr right) implements Expr {}

  /**
   * A write. For {@code ++} and {@code --}, before or after the target, the value is {@link Empty}.
   */
  record Assignment(Span span, Expr target, String operator, Expr value) implements Expr {}

  record Conditional(Span span, Expr condition, Expr whenTrue, Expr whenFalse) implements Expr {}

  record NonNull(Span span, Expr operand) implements Expr {}

  record Parenthesized(Span span, Expr inner) implements Expr {}

  record ListLiteral(Span span, List<Expr> elements) implements Expr {}

  record MapLiteral(Span span, List<MapEntry> entries) implements Expr {}

  /**
   * An entry of an object literal. For a spread the key is empty and the value is a {@link Prefix}.
   */
  record MapEntry(Span span, String key, Span keySpan, Expr value, boolean shorthand)
      implements Expr {}

  /** A string in backticks, with the expressions in it. */
  record Backticks(Span span, Optional<Expr> tag, List<Expr> substitutions) implements Expr {}

  record Arrow(Span span, List<Span> parameters, Expr body) implements Expr {}

  /** Statements parted by semicolons. */
  record Chain(Span span, List<Expr> statements) implements Expr {}

  /** A binding with nothing in it. */
  record Empty(Span span) implements Expr {}

  /** Text that does not parse. */
  record Invalid(Span span) implements Expr {}

  /** The parts, in source order. */
  default List<Expr> children() {
    return ExprParts.of(this);
  }

  /** This expression and everything in it, in source order. */
  default List<Expr> descendants() {
    List<Expr> all = new ArrayList<>();
    ExprParts.collect(this, all);
    return all;
  }

  default <T extends Expr> List<T> descendants(Class<T> type) {
    return descendants().stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Whether it has a pipe, of which each copy of the expression would make its own instance. */
  default boolean hasPipe() {
    return !descendants(Pipe.class).isEmpty();
  }

  /** The expression directly around a part of this one. */
  default Optional<Expr> parentOf(Expr part) {
    for (Expr child : children()) {
      if (child == part) {
        return Optional.of(this);
      }
      if (child.start() <= part.start() && part.end() <= child.end()) {
        return child.parentOf(part);
      }
    }
    return Optional.empty();
  }

  /** The expression inside any parentheses and non-null assertions. */
  default Expr unwrapped() {
    if (this instanceof Parenthesized parenthesized) {
      return parenthesized.inner().unwrapped();
    }
    return this instanceof NonNull nonNull ? nonNull.operand().unwrapped() : this;
  }
}
