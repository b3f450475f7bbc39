package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.FlowReason;
import dev.ngshift.recipes.controlflow.Obstacle;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the condition of the {@code @if} that stands for a case. */
final class CaseConditions {
  private final Conversion conversion;
  private final CaseValue subject;
  private final List<Directive> cases;
  private final Map<Directive, CaseValue> values;

  CaseConditions(Cases all) {
    this.conversion = all.conversion();
    this.subject = all.subject();
    this.cases = all.directives();
    this.values = all.values();
  }

  /** The condition of a case or a default, given how the switch's value is spelled. */
  String of(Directive one, String operand) {
    return values.containsKey(one) ? test(operand, one, true) : otherwise(operand);
  }

  private String otherwise(String operand) {
    values.values().stream()
        .flatMap(value -> value.expression().stream())
        .filter(Expr::hasPipe)
        .findFirst()
        .ifPresent(
            piped -> {
              throw new Obstacle(
                  FlowReason.VALUE_NEEDS_A_NAME,
                  piped,
                  "The default must test this case again, and its pipe must not run twice.");
            });
    // After one test TypeScript rejects the same one again.
    Set<String> tests =
        values.keySet().stream()
            .map(one -> test(operand, one, false))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    return tests.isEmpty() ? "true" : String.join(" && ", tests);
  }

  private String test(String operand, Directive one, boolean matches) {
    CaseValue value = Objects.requireNonNull(values.get(one));
    Expr condition =
        value
            .expression()
            .filter(it -> subject.spelled().equals("true") && isTrueOrFalsy(it))
            .orElse(null);
    if (condition == null) {
      return operand + (matches ? " === " : " !== ") + value.spelled();
    }
    String text = conversion.spelled(condition);
    return matches
        ? (new Narrowing(conversion).breaks(one.element(), Narrowing.facts(condition, true))
            ? "$any(" + text + ")"
            : text)
        : cases.stream()
                    .anyMatch(
                        other ->
                            !values.containsKey(other)
                                && new Narrowing(conversion)
                                    .breaks(other.element(), Narrowing.facts(condition, false)))
                || narrowsLaterCases(condition)
            ? "!$any(" + text + ")"
            : "!" + value.spelled();
  }

  /** Whether knowing that a condition is false may make an error of another case's condition. */
  private boolean narrowsLaterCases(Expr condition) {
    return values.values().stream()
        .flatMap(value -> value.expression().stream())
        .anyMatch(
            other ->
                other != condition
                    && Narrowing.breaks(
                        conversion.reads().bindingOf(other), Narrowing.facts(condition, false)));
  }

  private boolean isTrueOrFalsy(Expr expression) {
    if (expression.unwrapped() instanceof Expr.Infix infix
        && (infix.operator().equals("&&") || infix.operator().equals("||"))) {
      return isTrueOrFalsy(infix.right())
          && (infix.operator().equals("&&") || isTrueOrFalsy(infix.left()));
    }
    return new Domains(conversion).of(expression).equals(Set.of("boolean"))
        && conversion.typeOf(expression).nonNull().equals(new Type.Primitive("boolean"));
  }
}
