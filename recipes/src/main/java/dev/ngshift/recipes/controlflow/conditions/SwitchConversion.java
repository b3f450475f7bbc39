package dev.ngshift.recipes.controlflow.conditions;

import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.template.Markup;
import dev.ngshift.engine.template.MarkupComment;
import dev.ngshift.engine.template.TextNode;
import dev.ngshift.engine.template.View;
import dev.ngshift.recipes.controlflow.Conversion;
import dev.ngshift.recipes.controlflow.Directive;
import dev.ngshift.recipes.controlflow.FlowReason;
import dev.ngshift.recipes.controlflow.Obstacle;
import dev.ngshift.recipes.controlflow.Projection;
import dev.ngshift.recipes.controlflow.layout.BlockWriter;
import dev.ngshift.recipes.controlflow.layout.Body;
import dev.ngshift.recipes.controlflow.layout.Tags;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Turns {@code ngSwitch} and its cases into {@code @switch}. The directive shows every case that
 * matches, wherever it stands; where that is more than a {@code @switch} can do, each case becomes
 * an {@code @if}.
 */
public final class SwitchConversion {
  private final Conversion conversion;
  private final Directive directive;
  private final Element host;
  private final List<Directive> cases;
  private final Cases compared;
  private final CaseValue subject;
  private final SwitchTypeCheck typeCheck;

  public SwitchConversion(Conversion conversion, List<Directive> cases) {
    this.conversion = conversion;
    this.directive = conversion.directive;
    this.host = directive.element();
    this.cases = cases;
    this.compared = Cases.of(conversion, cases);
    this.subject = compared.subject();
    this.typeCheck = new SwitchTypeCheck(compared);
  }

  public void run() {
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
        && compared.showsAtMostOne()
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
        && (compared.values().size() < cases.size()
            || cases.stream().anyMatch(other -> other != one && other.element().contains(one))
            || subject.expression().stream()
                .flatMap(it -> conversion.reads().in(it).stream())
                .anyMatch(read -> !view.lookUp(read.name()).equals(read.variable())))) {
      throw new Obstacle(FlowReason.CASE_IN_ANOTHER_VIEW, one);
    }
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
                  CaseValue match = compared.values().get(one);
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
            && (expression.hasPipe()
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
        one -> List.of(new CaseConditions(compared).of(one, operand));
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
}
