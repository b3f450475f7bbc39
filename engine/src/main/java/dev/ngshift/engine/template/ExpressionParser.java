package dev.ngshift.engine.template;

import dev.ngshift.engine.source.Limits;
import dev.ngshift.engine.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Parses template expressions, with Angular's precedence: {@code ??} binds tighter than {@code &&}.
 */
final class ExpressionParser {
  private static final List<Set<String>> INFIX_LEVELS =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("??"),
          Set.of("==", "===", "!=", "!=="),
          Set.of("<", ">", "<=", ">=", "in", "instanceof"),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));
  private static final Set<String> ASSIGNMENTS =
      Set.of("=", "+=", "-=", "*=", "/=", "%=", "**=", "&&=", "||=", "??=");
  private static final Set<String> PREFIXES = Set.of("!", "-", "+", "typeof", "void");
  private static final Set<String> LITERALS = Set.of("true", "false", "null", "undefined");

  // Later keywords, such as "in", are names in older versions.
  private static final Set<String> RESERVED = Set.of("var", "let", "as", "if", "else");

  private final Tokens in;
  private boolean action;
  private int depth;
  private int links;

  ExpressionParser(Tokens in, boolean action) {
    this.in = in;
    this.action = action;
  }

  static Expr binding(Span span, List<TemplateError> errors) {
    return parse(span, false, errors);
  }

  static Expr action(Span span, List<TemplateError> errors) {
    return parse(span, true, errors);
  }

  /** A binding that must hold something. */
  static Expr value(Span span, List<TemplateError> errors) {
    return notEmpty(binding(span, errors), errors);
  }

  static Expr notEmpty(Expr expression, List<TemplateError> errors) {
    if (expression instanceof Expr.Empty) {
      errors.add(new TemplateError(expression.span(), "an expression is missing"));
    }
    return expression;
  }

  private static Expr parse(Span span, boolean action, List<TemplateError> errors) {
    try {
      return new ExpressionParser(new Tokens(span), action).chain(span);
    } catch (Tokens.Fault fault) {
      errors.add(new TemplateError(span, String.valueOf(fault.getMessage())));
      return new Expr.Invalid(span);
    }
  }

  private Expr chain(Span whole) {
    List<Expr> statements = new ArrayList<>();
    while (!in.atEnd()) {
      statements.add(pipe());
      if (!in.atEnd() && !(action && in.sees(";"))) {
        throw in.unexpected();
      }
      while (in.sees(";")) {
        in.advance();
      }
    }
    if (statements.size() <= 1) {
      return statements.isEmpty() ? new Expr.Empty(whole) : statements.get(0);
    }
    return new Expr.Chain(in.from(statements.get(0).start()), List.copyOf(statements));
  }

  Expr pipe() {
    int start = in.start;
    Expr result = conditional();
    while (in.take("|")) {
      if (action) {
        throw new Tokens.Fault("an event handler cannot use a pipe");
      }
      Span name = in.take(Tokens.Sort.WORD);
      List<Expr> arguments = new ArrayList<>();
      while (in.take(":")) {
        arguments.add(conditional());
      }
      result =
          link(new Expr.Pipe(in.from(start), result, name.text(), name, List.copyOf(arguments)));
    }
    return result;
  }

  private Expr nested(Supplier<Expr> part) {
    if (++depth > Limits.NESTING) {
      throw new Tokens.Fault(
          "the expression nests deeper than the limit of " + Limits.NESTING + " levels");
    }
    Expr result = part.get();
    depth--;
    return result;
  }

  private Expr link(Expr longer) {
    if (++links > Limits.TREE_DEPTH) {
      throw new Tokens.Fault(
          "the expression chains more than the limit of " + Limits.TREE_DEPTH + " steps");
    }
    return longer;
  }

  private Expr conditional() {
    return nested(
        () -> {
          int start = in.start;
          Expr condition = infix(0);
          if (!in.take("?")) {
            return condition;
          }
          Expr whenTrue = pipe();
          in.expect(":");
          Expr whenFalse = pipe();
          return new Expr.Conditional(in.from(start), condition, whenTrue, whenFalse);
        });
  }

  private Expr infix(int level) {
    if (level == INFIX_LEVELS.size()) {
      return power();
    }
    int start = in.start;
    Expr left = infix(level + 1);
    while (INFIX_LEVELS.get(level).contains(in.value)) {
      String operator = in.value;
      in.advance();
      Expr right = infix(level + 1);
      left = link(new Expr.Infix(in.from(start), left, operator, right));
    }
    return left;
  }

  private Expr power() {
    int start = in.start;
    Expr base = prefix();
    if (!in.take("**")) {
      return base;
    }
    if (base instanceof Expr.Prefix) {
      throw new Tokens.Fault("a unary operator before ** needs parentheses");
    }
    Expr exponent = nested(this::power);
    return new Expr.Infix(in.from(start), base, "**", exponent);
  }

  private Expr prefix() {
    int start = in.start;
    Optional<String> before = action ? in.takeUpdate() : Optional.empty();
    if (before.isPresent()) {
      return update(start, nested(this::prefix), before.get());
    }
    if (PREFIXES.contains(in.value)) {
      return prefixed(this::prefix);
    }
    Expr operand = postfix();
    Optional<String> after = action ? in.takeUpdate() : Optional.empty();
    return after.isPresent() ? update(start, operand, after.get()) : operand;
  }

  private Expr update(int start, Expr target, String operator) {
    requireWritable(target.unwrapped());
    return new Expr.Assignment(
        in.from(start), target, operator, new Expr.Empty(in.from(in.previousEnd)));
  }

  private static void requireWritable(Expr target) {
    if (!(target instanceof Expr.Name
        || (target instanceof Expr.Property property && !property.safe())
        || (target instanceof Expr.Index index && !index.safe()))) {
      throw new Tokens.Fault("this cannot be assigned to");
    }
  }

  private Expr prefixed(Supplier<Expr> operandParser) {
    int start = in.start;
    String operator = in.value;
    in.advance();
    Expr operand = nested(operandParser);
    return new Expr.Prefix(in.from(start), operator, operand);
  }

  private Expr postfix() {
    int start = in.start;
    Expr result = primary();
    while (true) {
      boolean safe = in.take("?.");
      if (in.take("(")) {
        List<Expr> arguments = list(")", this::element);
        result = new Expr.Invocation(in.from(start), result, arguments, safe);
      } else if (in.take("[")) {
        Expr key = pipe();
        in.expect("]");
        result = new Expr.Index(in.from(start), result, key, safe);
      } else if (safe || in.take(".")) {
        Span name = in.take(Tokens.Sort.WORD);
        result = new Expr.Property(in.from(start), result, name.text(), name, safe);
      } else if (in.take("!")) {
        result = new Expr.NonNull(in.from(start), result);
      } else if (in.sees("`")) {
        result = backticks(start, Optional.of(result));
      } else {
        return ASSIGNMENTS.contains(in.value) ? assignment(start, result) : result;
      }
      result = link(result);
    }
  }

  private Expr assignment(int start, Expr target) {
    requireWritable(target);
    // Angular lets an assignment to an element through, even in a binding.
    if (!action && !(target instanceof Expr.Index)) {
      throw new Tokens.Fault("a binding cannot assign");
    }
    String operator = in.value;
    in.advance();
    Expr value = conditional();
    return new Expr.Assignment(in.from(start), target, operator, value);
  }

  private Expr primary() {
    int start = in.start;
    List<Span> parameters = in.takeArrowParameters();
    if (parameters != null) {
      if (parameters.stream().map(Span::text).anyMatch(RESERVED::contains)) {
        throw new Tokens.Fault("a parameter cannot have a keyword for its name");
      } else if (in.sees("{")) {
        throw new Tokens.Fault("an object that an arrow function returns needs parentheses");
      }
      boolean wasAction = action;
      action = true;
      Expr body = conditional();
      action = wasAction;
      return new Expr.Arrow(in.from(start), parameters, body);
    } else if (RESERVED.contains(in.value)) {
      throw in.unexpected();
    } else if (in.sort == Tokens.Sort.WORD) {
      Span word = in.take(Tokens.Sort.WORD);
      String name = word.text();
      return name.equals("this")
          ? new Expr.This(word)
          : LITERALS.contains(name) ? new Expr.Literal(word) : new Expr.Name(word, name);
    } else if (in.sort == Tokens.Sort.STRING) {
      Span string = in.take(Tokens.Sort.STRING);
      return new Expr.Str(string, Tokens.unquote(string.text()));
    } else if (in.take("(")) {
      Expr inner = pipe();
      in.expect(")");
      return new Expr.Parenthesized(in.from(start), inner);
    } else if (in.take("[")) {
      List<Expr> elements = list("]", this::element);
      return new Expr.ListLiteral(in.from(start), elements);
    } else if (in.take("{")) {
      List<Expr.MapEntry> entries = list("}", this::entry);
      return new Expr.MapLiteral(in.from(start), entries);
    } else if (in.sees("`")) {
      return backticks(start, Optional.empty());
    } else if (in.sees("/") || in.sees("/=")) {
      return new Expr.Literal(in.takeRegularExpression());
    }
    return new Expr.Literal(in.take(Tokens.Sort.NUMBER));
  }

  private <T> List<T> list(String close, Supplier<T> element) {
    List<T> elements = new ArrayList<>();
    while (!in.sees(close)) {
      elements.add(element.get());
      if (!in.take(",")) {
        break;
      } else if (in.sees(")")) {
        throw in.unexpected();
      }
    }
    in.expect(close);
    return List.copyOf(elements);
  }

  private Expr element() {
    return in.sees("...") ? prefixed(this::pipe) : pipe();
  }

  private Expr.MapEntry entry() {
    int start = in.start;
    if (in.sees("...")) {
      Expr spread = element();
      return new Expr.MapEntry(
          spread.span(), "", spread.span().source().span(start, start), spread, false);
    }
    boolean quoted = in.sort == Tokens.Sort.STRING;
    Span key = in.take(quoted ? Tokens.Sort.STRING : Tokens.Sort.WORD);
    if (!quoted && !in.sees(":")) {
      return new Expr.MapEntry(key, key.text(), key, new Expr.Name(key, key.text()), true);
    }
    in.expect(":");
    Expr value = pipe();
    return new Expr.MapEntry(
        in.from(start), quoted ? Tokens.unquote(key.text()) : key.text(), key, value, false);
  }

  private Expr backticks(int start, Optional<Expr> tag) {
    List<Expr> substitutions = new ArrayList<>();
    int at = in.end;
    while (in.charAt(at) != '`') {
      if (!in.within(at)) {
        throw new Tokens.Fault("a string is not closed");
      } else if (in.charAt(at) == '$' && in.charAt(at + 1) == '{') {
        in.resumeAt(at + 2);
        substitutions.add(pipe());
        if (!in.sees("}")) {
          throw in.unexpected();
        }
        at = in.end;
      } else {
        at += in.charAt(at) == '\\' ? 2 : 1;
      }
    }
    in.resumeAt(at + 1);
    return new Expr.Backticks(in.from(start), tag, List.copyOf(substitutions));
  }
}
