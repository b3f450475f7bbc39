package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.types.WrittenTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What TypeScript makes of a switch once it is a block. */
final class SwitchTypeCheck {
  private final Conversion conversion;
  private final CaseValue subject;
  private final List<Directive> cases;
  private final Map<Directive, CaseValue> values;
  private final WrittenTypes written;

  SwitchTypeCheck(Cases all) {
    this.conversion = all.conversion();
    this.subject = all.subject();
    this.cases = all.directives();
    this.values = all.values();
    this.written = new WrittenTypes(conversion);
  }

  /** The directive compared values of any types, and told TypeScript nothing about them. */
  boolean needsCast() {
    Expr expression = subject.expression().orElse(null);
    if (expression != null && written.isAny(expression)) {
      return false;
    }
    boolean comparable =
        values.values().stream()
            .allMatch(
                value ->
                    value.isComparableTo(subject.type())
                        || value.expression().filter(written::isAny).isPresent());
    return !comparable
        || (expression != null
            && (isAlreadyNarrowed(expression)
                || cases.stream()
                    .anyMatch(
                        one ->
                            new Narrowing(conversion)
                                .breaks(one.element(), factsIn(one, expression)))));
  }

  private boolean isAlreadyNarrowed(Expr expression) {
    return cases.stream()
        .filter(values::containsKey)
        .anyMatch(
            one ->
                Narrowing.around(one.element(), null).stream()
                    .anyMatch(
                        fact ->
                            Narrowing.path(expression).equals(Optional.of(fact.path()))
                                && Narrowing.forbids(
                                    fact, Objects.requireNonNull(values.get(one)).spelled())));
  }

  private List<Narrowing.Fact> factsIn(Directive one, Expr expression) {
    CaseValue own = values.get(one);
    if (subject.spelled().equals("true")) {
      // From 5.3 TypeScript narrows by the tests of such a switch.
      return values.values().stream()
          .flatMap(
              value ->
                  value.expression().stream()
                      .flatMap(test -> Narrowing.facts(test, value == own).stream()))
          .toList();
    }
    if (own != null) {
      return Narrowing.compared(expression, own.spelled(), true);
    }
    List<Narrowing.Fact> facts = new ArrayList<>();
    values
        .values()
        .forEach(value -> facts.addAll(Narrowing.compared(expression, value.spelled(), false)));
    if (subject.type().stream()
        .allMatch(
            allowed ->
                Narrowing.isNullish(allowed)
                    || values.values().stream().anyMatch(value -> value.names(allowed)))) {
      // No value is left for the default, and with it no member of a discriminated union.
      facts.addAll(Narrowing.facts(expression, false));
      if (expression.unwrapped() instanceof Expr.Property property
          && conversion.typeOf(property.receiver()).nonNull() instanceof Type.Several) {
        facts.addAll(Narrowing.facts(property.receiver(), false));
      }
    }
    return facts;
  }
}
