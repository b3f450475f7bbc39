package dev.ngshift.engine.model;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Evaluates what is fixed in the source: constants, enum members, and the arrays and strings built
 * from them.
 */
@Released
public final class Constants {
  private static final int MOST_STEPS = 32;

  private final Symbols symbols;

  private Constants(Snapshot snapshot) {
    this.symbols = Symbols.of(snapshot);
  }

  public static Constants of(Snapshot snapshot) {
    return snapshot.shared(Constants.class, Constants::new);
  }

  /**
   * The expression behind a name: through constants, static and enum members, properties of
   * constant objects and {@code forwardRef}. Where it can go no further, that is the result.
   */
  public Node follow(Node expression) {
    return follow(expression, MOST_STEPS);
  }

  private Node follow(Node expression, int steps) {
    Node at = expression.unwrapped();
    return steps == 0 ? at : step(at, steps - 1).map(next -> follow(next, steps - 1)).orElse(at);
  }

  private Optional<Node> step(Node at, int steps) {
    if (at instanceof Call) {
      return symbols
          .callTo(at, "@angular/core", "forwardRef")
          .flatMap(call -> call.argument(0))
          .flatMap(argument -> argument.unwrapped().as(FunctionLike.class))
          .flatMap(FunctionLike::soleResult);
    }
    if (!(at instanceof Identifier || at instanceof MemberAccess)) {
      return Optional.empty();
    }
    Declaration named = symbols.resolve(at).declaredAs(Declaration.class).orElse(null);
    if (named != null || !(at instanceof MemberAccess access)) {
      return named != null && named.isConst() ? named.initializer() : Optional.empty();
    }
    Node receiver = follow(access.receiver(), steps);
    if (receiver instanceof ObjectLiteral object) {
      return object.isPlain() ? object.value(access.name()) : Optional.empty();
    }
    return symbols.resolve(receiver).declaredAs(Declaration.class).stream()
        .flatMap(owner -> owner.children(Declaration.class).stream())
        .filter(
            member ->
                member.name().equals(access.name())
                    && (member.is(Kind.ENUM_MEMBER)
                        || (member.isStatic() && member.has(Kind.READONLY_KEYWORD))))
        .findFirst()
        .flatMap(Declaration::initializer);
  }

  /** The string that an expression always gives. */
  public Optional<String> string(Node expression) {
    return string(expression, MOST_STEPS);
  }

  private Optional<String> string(Node expression, int steps) {
    Node value = follow(expression);
    if (value instanceof StringLiteral literal) {
      return Optional.of(literal.value());
    }
    List<Node> parts =
        value instanceof Binary sum && sum.operator() == Kind.PLUS_TOKEN
            ? List.of(sum.left(), sum.right())
            : value.is(Kind.TEMPLATE_EXPRESSION) || value.is(Kind.TEMPLATE_SPAN)
                ? value.children()
                : List.of();
    if (parts.isEmpty() || steps == 0) {
      return templateText(value);
    }
    List<Optional<String>> texts = parts.stream().map(part -> string(part, steps - 1)).toList();
    return texts.stream().allMatch(Optional::isPresent)
        ? Optional.of(texts.stream().map(Optional::orElseThrow).collect(Collectors.joining()))
        : Optional.empty();
  }

  private static Optional<String> templateText(Node part) {
    boolean tail = part.is(Kind.TEMPLATE_TAIL);
    if (!(tail || part.is(Kind.TEMPLATE_HEAD) || part.is(Kind.TEMPLATE_MIDDLE))
        || part.text().contains("\\")) {
      return Optional.empty();
    }
    return Optional.of(part.text().substring(1, part.text().length() - (tail ? 1 : 2)));
  }

  /** The boolean that an expression always gives. */
  public Optional<Boolean> bool(Node expression) {
    Node value = follow(expression);
    return value.is(Kind.TRUE_KEYWORD) || value.is(Kind.FALSE_KEYWORD)
        ? Optional.of(value.is(Kind.TRUE_KEYWORD))
        : Optional.empty();
  }

  /**
   * The leaves of an array, as Angular flattens {@code imports} or {@code providers}: through
   * nested arrays, spreads and constants. Each leaf is given as it is written; so is a part that
   * cannot be opened.
   */
  public List<Node> flatten(Node expression) {
    List<Node> leaves = new ArrayList<>();
    flatten(expression, leaves, MOST_STEPS);
    return leaves;
  }

  private void flatten(Node expression, List<Node> leaves, int steps) {
    Node inner = expression.is(Kind.SPREAD_ELEMENT) ? expression.get(Role.EXPRESSION) : expression;
    if (steps > 0 && follow(inner) instanceof ArrayLiteral array) {
      array.elements().stream()
          .filter(element -> !element.is(Kind.OMITTED_EXPRESSION))
          .forEach(element -> flatten(element, leaves, steps - 1));
    } else {
      leaves.add(inner);
    }
  }
}
