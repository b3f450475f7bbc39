package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.model.Constants;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.layout.Operands;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.Optional;
import java.util.Set;

/**
 * What a case compares with.
 *
 * @param spelled as an operand
 * @param constant its value as a literal, if that is fixed in the source
 * @param type what TypeScript takes it for, in the terms of {@link Domains}
 */
public record CaseValue(
    String spelled, Optional<Expr> expression, Optional<String> constant, Set<String> type) {
  public static CaseValue of(Conversion conversion, Directive directive) {
    Attribute attribute = directive.attribute();
    if (attribute.form() == Attribute.Form.PLAIN && !attribute.isInterpolated()) {
      String literal = "'" + attribute.value() + "'";
      return new CaseValue(
          conversion.source().escape("'" + StringLiteral.escape(attribute.value(), '\'') + "'"),
          Optional.empty(),
          Optional.of(literal),
          Set.of(literal));
    }
    return of(conversion, directive.value());
  }

  public static CaseValue of(Conversion conversion, Expr expression) {
    Expr inner = expression.unwrapped();
    Optional<String> literal =
        inner instanceof Expr.Str string
            ? Optional.of("'" + string.value() + "'")
            : inner instanceof Expr.Literal
                    || (inner instanceof Expr.Prefix prefix
                        && prefix.operand() instanceof Expr.Literal)
                ? word(inner.text())
                : Optional.empty();
    String spelled = Operands.of(conversion, expression);
    if (literal.isPresent()) {
      return new CaseValue(spelled, Optional.of(expression), literal, Set.of(literal.get()));
    }
    WrittenTypes written = new WrittenTypes(conversion);
    Declaration member = written.declarationOf(inner).orElse(null);
    if (member != null && member.is(Kind.ENUM_MEMBER)) {
      return new CaseValue(
          spelled, Optional.of(expression), valueOf(member), Set.of(nameOf(member)));
    }
    Optional<String> constant =
        Optional.ofNullable(member)
            .filter(it -> it.has(Kind.READONLY_KEYWORD) || isInConstantObject(it))
            .flatMap(Declaration::initializer)
            .map(Constants.of(conversion.snapshot)::follow)
            .flatMap(CaseValue::literal);
    return new CaseValue(
        spelled,
        Optional.of(expression),
        constant,
        constant.map(Set::of).orElseGet(() -> new Domains(conversion).of(inner)));
  }

  private static boolean isInConstantObject(Declaration property) {
    return property.parent().parent().is(Kind.AS_EXPRESSION)
        && property.parent().parent().get(Role.TYPE).text().equals("const");
  }

  private static Optional<String> valueOf(Declaration member) {
    double next = 0;
    for (Declaration sibling : member.parent().children(Declaration.class)) {
      Optional<String> value =
          sibling.initializer().isPresent()
              ? literal(sibling.initializer().get())
              : Optional.of(next).filter(number -> !number.isNaN()).map(String::valueOf);
      if (sibling == member) {
        return value;
      }
      next =
          value
                  .filter(it -> keywordOf(it).equals("number"))
                  .map(Double::parseDouble)
                  .orElse(Double.NaN)
              + 1;
    }
    return Optional.empty();
  }

  static String nameOf(Declaration member) {
    return "enum "
        + member.script().path()
        + " "
        + ((Declaration) member.parent()).name()
        + "."
        + member.name()
        + member
            .initializer()
            .filter(StringLiteral.class::isInstance)
            .flatMap(CaseValue::literal)
            .map(value -> " = " + value)
            .orElse("");
  }

  /** A literal in one spelling for each value. */
  static Optional<String> literal(Node node) {
    return node instanceof StringLiteral string
        ? Optional.of("'" + string.value() + "'")
        : word(node.text());
  }

  private static Optional<String> word(String text) {
    if (Set.of("true", "false", "null", "undefined").contains(text)) {
      return Optional.of(text);
    }
    try {
      return Optional.of(String.valueOf(new java.math.BigDecimal(text).doubleValue()));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The type that a literal widens to; anything else is given back. */
  static String keywordOf(String literal) {
    char first = literal.charAt(0);
    return first == '\''
        ? "string"
        : first == '-' || Character.isDigit(first)
            ? "number"
            : literal.equals("true") || literal.equals("false") ? "boolean" : literal;
  }

  /**
   * Whether it is a value of a domain. To TypeScript a string also names the member of an enum that
   * has it.
   */
  boolean names(String allowed) {
    return type.stream()
        .anyMatch(
            value ->
                value.equals(allowed)
                    || (value.startsWith("'")
                        && allowed.startsWith("enum ")
                        && allowed.endsWith(" = " + value)));
  }

  /** Whether TypeScript is sure to let it be compared with a value of a domain. */
  public boolean isComparableTo(Set<String> domain) {
    return constant
            .filter(value -> Narrowing.isNullish(value) || domain.contains(keywordOf(value)))
            .isPresent()
        || type.stream()
            .anyMatch(
                value ->
                    !Narrowing.isNullish(value)
                        && (domain.stream()
                                .anyMatch(
                                    allowed -> !Narrowing.isNullish(allowed) && names(allowed))
                            || domain.contains(keywordOf(value))
                            || domain.stream().anyMatch(other -> keywordOf(other).equals(value))));
  }
}
