package dev.ngshift.recipes.controlflow;

import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.engine.template.View;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns {@code ngSwitch} and its cases into {@code @switch}. The directive shows every case that
 * matches, wherever it stands; where that is more than a {@code @switch} can do, each case becomes
 * an {@code @if}.
 */
final class SwitchConversion {
  private final Conversion conversion;
  private final Directive directive;
  private final Element host;
  private final List<Directive> cases;
  private final Map<Directive, CaseValue> values = new LinkedHashMap<>();
  private final CaseValue subject;
  private final SwitchTypeCheck typeCheck;

  SwitchConversion(Conversion conversion, List<Directive> cases) {
    this.conversion = conversion;
    this.directive = conversion.directive;
    this.host = directive.element();
    this.cases = cases;
    this.subject = CaseValue.of(conversion, directive);
    this.typeCheck = new SwitchTypeCheck(conversion, subject, cases, values);
    cases.stream()
        .filter(it -> it.sort() == Directive.Sort.CASE)
        .forEach(it -> values.put(it, CaseValue.of(conversion, it)));
  }

  void run() {
    if (cases.isEmpty() || host.isTemplate()) {
      throw Obstacle.irregular(directive, "The switch has no cases that it could show.");
    }
    conversion.claimSitesIn(host.span());
    cases.forEach(this::checkView);
    Element first = cases.get(0).element();
    Element last = cases.get(cases.size() - 1).element();
    boolean inARow =
        cases.stream().allMatch(it -> it.element().parent() == first.parent())
            && holdsOnlyCases(between(first, last));
    boolean replacesHost =
        inARow
            && first.parent() == host
            && Body.isBareContainer(conversion, directive)
            && holdsOnlyCases(host.children());
    List<Body> bodies = cases.stream().map(it -> Body.of(conversion, it)).toList();
    if (inARow
        && showsAtMostOne()
        && !isInOtherView(cases.get(0))
        && IntStream.range(0, cases.size())
            .allMatch(
                i ->
                    new Projection(conversion, cases.get(i).element())
                        .keepsCases(List.of(bodies.get(i))))) {
      writeSwitch(replacesHost && new Projection(conversion, host).keepsCases(bodies), first, last);
    } else {
      writeConditions(replacesHost && !new Projection(conversion, host).matters());
    }
  }

  private static List<Markup> between(Element first, Element last) {
    return first.parent().children().stream()
        .filter(node -> node.start() >= first.start() && node.end() <= last.end())
        .toList();
  }

  private boolean holdsOnlyCases(List<Markup> nodes) {
    return nodes.stream()
        .allMatch(
            node ->
                caseOn(node).isPresent()
                    || node instanceof MarkupComment
                    || (node.isTrivia() && !conversion.preservesIn(node.parent())));
  }

  private Optional<Directive> caseOn(Markup node) {
    return cases.stream().filter(it -> it.element() == node).findFirst();
  }

  private boolean isInOtherView(Directive one) {
    return conversion.template.views().around(one.element())
        != conversion.template.views().inside(host);
  }

  private void checkView(Directive one) {
    View view = conversion.template.views().around(one.element());
    if (isInOtherView(one)
        && (values.size() < cases.size()
            || cases.stream().anyMatch(other -> other != one && other.element().contains(one))
            || subject.expression().stream()
                .flatMap(it -> conversion.reads().in(it).stream())
                .anyMatch(read -> !view.lookUp(read.name()).equals(read.variable())))) {
      throw new Obstacle(FlowReason.CASE_IN_ANOTHER_VIEW, one);
    }
  }

  private boolean showsAtMostOne() {
    return cases.size() - values.size() <= 1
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
    List<Expr> guards = tests.stream().flatMap(SwitchConversion::guardsOf).toList();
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
        && tests.stream().skip(1).noneMatch(IfConversion::hasPipe)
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

  private void dropAttribute() {
    if (directive.attribute().form() == Attribute.Form.PLAIN
        && subject.expression().isEmpty()
        && !host.isContainer()) {
      conversion.doubt(FlowReason.SWITCH_ATTRIBUTE_LEAVES, directive);
    }
    Tags.removals(host, directive.attributes())
        .forEach(range -> conversion.replace(range.start(), range.end(), ""));
  }

  private void writeSwitch(boolean replacesHost, Element first, Element last) {
    BlockWriter out =
        replacesHost
            ? new BlockWriter(conversion, host, host)
            : new BlockWriter(conversion, first, last);
    if (!replacesHost) {
      dropAttribute();
    }
    String value = subject.expression().map(out::expression).orElse(subject.spelled());
    out.block(
        out.header("switch", List.of(typeCheck.needsCast() ? "$any(" + value + ")" : value)),
        () ->
            writeRow(
                out,
                replacesHost ? host.children() : between(first, last),
                one -> {
                  CaseValue match = values.get(one);
                  return match == null
                      ? "@default"
                      : out.header(
                          "case",
                          List.of(match.expression().map(out::expression).orElse(match.spelled())));
                }));
    out.finish();
  }

  private void writeRow(BlockWriter out, List<Markup> nodes, Function<Directive, String> header) {
    List<Markup> written = nodes.stream().filter(node -> !(node instanceof TextNode)).toList();
    for (Markup node : written) {
      if (node != written.get(0)) {
        node.previous().filter(TextNode.class::isInstance).ifPresent(out::blankLineAsIn);
        out.next();
      }
      caseOn(node)
          .ifPresentOrElse(
              one -> out.block(header.apply(one), Body.of(conversion, one)),
              () -> out.comment(node));
    }
  }

  private void writeConditions(boolean replacesHost) {
    Expr expression = subject.expression().orElse(null);
    boolean costly =
        expression != null
            && (cases.size() > 1 || isInOtherView(cases.get(0)))
            && (IfConversion.hasPipe(expression)
                || (conversion.hasLet()
                    && !expression.descendants(Expr.Invocation.class).isEmpty()));
    if (costly && !conversion.hasLet()) {
      throw new Obstacle(
          FlowReason.VALUE_NEEDS_A_NAME,
          directive,
          "Each case needs its own @if, and the pipe of the switch must not run once for each.");
    }
    String name = costly ? conversion.newName("selected") : subject.spelled();
    String operand = typeCheck.needsCast() ? "$any(" + name + ")" : name;
    Function<Directive, List<String>> condition =
        one -> List.of(values.containsKey(one) ? test(operand, one, true) : otherwise(operand));
    if (replacesHost) {
      BlockWriter out = new BlockWriter(conversion, host, host);
      if (costly) {
        out.let(name, out.expression(Objects.requireNonNull(expression)));
      }
      writeRow(out, host.children(), one -> out.header("if", condition.apply(one)));
      out.finishConditional();
      return;
    }
    dropAttribute();
    if (costly) {
      Text source = conversion.source();
      String line =
          source.allowsLineBreaks()
                  && source.lineEnd(host.startTag().end()) == host.startTag().end()
                  && !conversion.preservesIn(host)
              ? "\n" + source.indentAt(host.start()) + conversion.indent()
              : "";
      conversion.replace(
          host.startTag().end() - 1,
          host.startTag().end(),
          ">"
              + line
              + "@let "
              + name
              + " = "
              + conversion.spelled(Objects.requireNonNull(expression))
              + ";");
    }
    for (Directive one : cases) {
      Body body = Body.of(conversion, one);
      BlockWriter out = new BlockWriter(conversion, one.element(), one.element());
      out.container(
          new Projection(conversion, one.element()).container(List.of(body), false),
          () -> out.block(out.header("if", condition.apply(one)), body));
      out.finishConditional();
    }
  }

  private String otherwise(String operand) {
    values.values().stream()
        .flatMap(value -> value.expression().stream())
        .filter(IfConversion::hasPipe)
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
