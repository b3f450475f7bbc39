package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.template.Expr;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a switch compares.
 *
 * @param values of each case other than a default, in source order
 */
record Cases(
    Conversion conversion,
    CaseValue subject,
    List<Directive> directives,
    Map<Directive, CaseValue> values) {
  static Cases of(Conversion conversion, List<Directive> directives) {
    CaseValue subject = CaseValue.of(conversion, conversion.directive);
    Map<Directive, CaseValue> values = new LinkedHashMap<>();
    directives.stream()
        .filter(it -> it.sort() == Directive.Sort.CASE)
        .forEach(it -> values.put(it, CaseValue.of(conversion, it)));
    return new Cases(conversion, subject, directives, values);
  }

  /** Whether it never shows two cases at once. */
  boolean showsAtMostOne() {
    return directives.size() - values.size() <= 1
        && (values.size() <= 1
            || testsExcludeEachOther()
            || values.values().stream()
                    .flatMap(value -> value.constant().stream())
                    .distinct()
                    .count()
                == values.size());
  }

  /**
   * Whether the cases of a switch on {@code true} each want another literal of one value. A block
   * evaluates only its first case every time, so only that may have a pipe.
   */
  private boolean testsExcludeEachOther() {
    List<Expr> tests =
        values.values().stream().flatMap(value -> value.expression().stream()).toList();
    List<Expr> guards = tests.stream().flatMap(Cases::guardsOf).toList();
    List<Expr.Infix> comparisons =
        guards.stream()
            .flatMap(
                guard ->
                    guard instanceof Expr.Infix infix
                            && infix.operator().equals("===")
                            && Narrowing.path(infix.left()).isPresent()
                        ? Stream.of(infix)
                        : Stream.<Expr.Infix>empty())
            .toList();
    return subject.spelled().equals("true")
        && tests.size() == values.size()
        && tests.stream().skip(1).noneMatch(Expr::hasPipe)
        && comparisons.stream().map(guard -> Narrowing.path(guard.left())).distinct().count() == 1
        && comparisons.stream()
                .flatMap(guard -> CaseValue.of(conversion, guard.right()).constant().stream())
                .distinct()
                .count()
            == guards.size();
  }

  /** The tests of which one must hold for a condition to. */
  private static Stream<Expr> guardsOf(Expr condition) {
    Expr first = IfConversion.conjuncts(condition).findFirst().orElseThrow().unwrapped();
    return first instanceof Expr.Infix either && either.operator().equals("||")
        ? Stream.concat(guardsOf(either.left()), guardsOf(either.right()))
        : Stream.of(first);
  }
}
