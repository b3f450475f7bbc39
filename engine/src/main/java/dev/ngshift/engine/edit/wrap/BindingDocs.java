package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.model.angular.Whitespace;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.source.Text;
import dev.ngshift.engine.template.Document;
import dev.ngshift.engine.template.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns the expressions of a template into {@link Doc}s. Only the whitespace between their tokens
 * changes.
 */
final class BindingDocs {
  private static final List<Set<String>> SAME_PRECEDENCE =
      List.of(Set.of("&&"), Set.of("||"), Set.of("??"), Set.of("+", "-"), Set.of("*"));

  private final String step;
  private final boolean spacedPipeArguments;

  /**
   * Starts on a template.
   *
   * @param step one level of indentation
   */
  BindingDocs(Document document, String step) {
    this.step = step;
    // Releases of Prettier differ in whether a blank stands before a pipe's first colon.
    this.spacedPipeArguments =
        document.views().bindings().stream()
            .flatMap(binding -> binding.expression().descendants(Expr.Pipe.class).stream())
            .anyMatch(pipe -> pipe.span().source().text().startsWith(" :", pipe.nameSpan().end()));
  }

  Doc indent(Doc... parts) {
    return new Doc.Indent(Doc.row(parts), step);
  }

  /** Content that gets lines of its own between two marks if it does not fit. */
  Doc enclosed(String open, Doc padding, Doc content, String close) {
    return Doc.group(Doc.text(open), indent(padding, content), padding, Doc.text(close));
  }

  /** An expression that is all of a binding, whose operands line up below each other. */
  Doc whole(Expr expression) {
    return expression instanceof Expr.Infix
        ? Doc.group(Doc.row(operands(expression, false)))
        : of(expression);
  }

  Doc of(Expr expression) {
    if (expression instanceof Expr.Infix || expression instanceof Expr.Pipe) {
      return hanging(expression, false);
    } else if (expression instanceof Expr.Conditional choice) {
      return conditional(choice, Doc.NOTHING);
    } else if (expression instanceof Expr.MapLiteral map && !map.entries().isEmpty()) {
      return map(map);
    } else if (expression instanceof Expr.ListLiteral list && !list.elements().isEmpty()) {
      return enclosed("[", Doc.SOFT_LINE, commas(list.elements()), "]");
    } else if (expression instanceof Expr.Invocation call && !call.safe()) {
      return call.callee() instanceof Expr.Property
          ? methodCalls(call)
          : Doc.row(operand(call.callee()), arguments(call.arguments()));
    } else if (expression instanceof Expr.Index index && !(index.key() instanceof Expr.Literal)) {
      return Doc.row(
          operand(index.receiver()),
          enclosed(index.safe() ? "?.[" : "[", Doc.SOFT_LINE, whole(index.key()), "]"));
    } else if (expression instanceof Expr.Chain chain) {
      return Doc.group(
          Doc.joined(
              chain.statements().stream().map(this::of).toList(),
              Doc.row(Doc.text(";"), Doc.LINE)));
    } else if (expression instanceof Expr.Parenthesized parenthesized) {
      return Doc.row(Doc.text("("), of(parenthesized.inner()), Doc.text(")"));
    }
    boolean takesOperand = expression instanceof Expr.Prefix || expression instanceof Expr.Property;
    return takesOperand
        ? around(expression, expression.children().get(0))
        : Doc.text(expression.text());
  }

  private Doc around(Expr whole, Expr part) {
    Text source = whole.span().source();
    return Doc.row(
        Doc.text(source.span(whole.start(), part.start()).text()),
        operand(part),
        Doc.text(source.span(part.end(), whole.end()).text()));
  }

  /** What is negated, called or read from. */
  private Doc operand(Expr expression) {
    return expression instanceof Expr.Parenthesized outer
            && (outer.inner() instanceof Expr.Infix || outer.inner() instanceof Expr.Pipe)
        ? enclosed("(", Doc.SOFT_LINE, Doc.row(operands(outer.inner(), false)), ")")
        : of(expression);
  }

  private Doc hanging(Expr chain, boolean inItsLike) {
    List<Doc> parts = operands(chain, inItsLike);
    return Doc.group(parts.get(0), indent(Doc.row(parts.subList(1, parts.size()))));
  }

  /**
   * The first operand of a chain of operators that bind alike, and then each further one with its
   * operator.
   */
  private List<Doc> operands(Expr chain, boolean inItsLike) {
    Expr left = chain.children().get(0);
    List<Doc> parts =
        new ArrayList<>(continues(left, chain) ? operands(left, true) : List.of(side(left, chain)));
    Doc rest =
        chain instanceof Expr.Infix infix
            ? Doc.row(Doc.text(" " + infix.operator()), Doc.LINE, side(infix.right(), chain))
            : Doc.row(Doc.LINE, pipe((Expr.Pipe) chain));
    boolean alone =
        !inItsLike
            && !isAlike(left, chain)
            && !(chain instanceof Expr.Infix infix && isAlike(infix.right(), chain));
    parts.add(alone ? Doc.group(rest) : rest);
    return parts;
  }

  private Doc side(Expr side, Expr chain) {
    Expr inner = side instanceof Expr.Parenthesized parenthesized ? parenthesized.inner() : side;
    Doc doc =
        isAlike(inner, chain)
            ? hanging(inner, true)
            : inner != side
                    && chain instanceof Expr.Pipe
                    && inner instanceof Expr.Conditional choice
                ? conditional(choice, Doc.SOFT_LINE)
                : of(inner);
    return inner == side ? doc : Doc.row(Doc.text("("), doc, Doc.text(")"));
  }

  private static boolean continues(Expr left, Expr chain) {
    return (left instanceof Expr.Infix first && chain instanceof Expr.Infix second)
        ? SAME_PRECEDENCE.stream()
            .anyMatch(
                level -> level.contains(first.operator()) && level.contains(second.operator()))
        : left instanceof Expr.Pipe && chain instanceof Expr.Pipe;
  }

  /** Whether both are pipes, both are logical, or both are other operators. */
  private static boolean isAlike(Expr part, Expr chain) {
    Expr inner = part.unwrapped();
    return (inner instanceof Expr.Infix first && chain instanceof Expr.Infix second)
        ? isLogical(first) == isLogical(second)
        : inner instanceof Expr.Pipe && chain instanceof Expr.Pipe;
  }

  private static boolean isLogical(Expr.Infix infix) {
    return Set.of("&&", "||", "??").contains(infix.operator());
  }

  private Doc pipe(Expr.Pipe pipe) {
    List<Doc> arguments = new ArrayList<>();
    for (Expr argument : pipe.arguments()) {
      arguments.add(
          Doc.row(
              arguments.isEmpty() && !spacedPipeArguments ? Doc.SOFT_LINE : Doc.LINE,
              Doc.text(": "),
              aligned(of(argument))));
    }
    return Doc.row(Doc.text("| " + pipe.name()), Doc.group(indent(Doc.row(arguments))));
  }

  private Doc conditional(Expr.Conditional choice, Doc end) {
    return Doc.group(whole(choice.condition()), indent(branches(choice)), end);
  }

  /** A chain of conditions breaks as one. */
  private Doc branches(Expr.Conditional choice) {
    return Doc.row(
        Doc.LINE,
        Doc.text("? "),
        aligned(whole(choice.whenTrue())),
        Doc.LINE,
        Doc.text(": "),
        aligned(
            choice.whenFalse() instanceof Expr.Conditional next
                ? Doc.row(whole(next.condition()), branches(next))
                : whole(choice.whenFalse())));
  }

  /** Several calls of methods in a row stay on one line, or get a line each. */
  private Doc methodCalls(Expr.Invocation last) {
    Deque<Doc> calls = new ArrayDeque<>();
    Expr start = last;
    while (start instanceof Expr.Invocation call
        && !call.safe()
        && call.callee() instanceof Expr.Property method) {
      calls.push(Doc.row(lookup(method), arguments(call.arguments())));
      start = method.receiver();
    }
    Doc oneLine = Doc.row(operand(start), Doc.row(List.copyOf(calls)));
    return calls.size() < 2
        ? oneLine
        : new Doc.Choice(
            List.of(
                oneLine,
                Doc.broken(
                    Doc.row(
                        operand(start),
                        indent(Doc.LINE, Doc.joined(List.copyOf(calls), Doc.LINE))))),
            false);
  }

  private static Doc lookup(Expr.Property property) {
    return Doc.text((property.safe() ? "?." : ".") + property.name());
  }

  private static Doc aligned(Doc afterSign) {
    return new Doc.Indent(afterSign, "  ");
  }

  /** An object that its author has opened stays open, and keeps its last comma. */
  private Doc map(Expr.MapLiteral map) {
    Text source = map.span().source();
    Expr.MapEntry first = map.entries().get(0);
    boolean comma =
        source
            .span(map.entries().get(map.entries().size() - 1).end(), map.end())
            .text()
            .contains(",");
    Doc entries =
        Doc.joined(
            map.entries().stream().map(this::entry).toList(), Doc.row(Doc.text(","), Doc.LINE));
    Doc doc =
        enclosed(
            "{",
            first.start() > map.start() + 1 ? Doc.LINE : Doc.SOFT_LINE,
            Doc.row(entries, Doc.text(comma ? "," : "")),
            "}");
    return source.lineEnd(map.start()) < first.start() ? Doc.broken(doc) : doc;
  }

  private Doc entry(Expr.MapEntry entry) {
    Expr value = entry.value();
    if (value.start() == entry.start()) {
      return Doc.text(entry.text());
    }
    Doc key = Doc.text(entry.span().source().span(entry.start(), value.start()).text().strip());
    Expr head = value instanceof Expr.Conditional choice ? choice.condition() : value;
    return head instanceof Expr.Infix || value instanceof Expr.Str
        ? Doc.row(key, Doc.group(indent(Doc.LINE, whole(value))))
        : Doc.row(key, Doc.text(" "), of(value));
  }

  private Doc arguments(List<Expr> arguments) {
    if (arguments.isEmpty()) {
      return Doc.text("()");
    }
    List<Doc> plain = arguments.stream().map(this::of).toList();
    Doc list = enclosed("(", Doc.SOFT_LINE, commas(arguments), ")");
    int last = arguments.size() - 1;
    if (!(arguments.get(last) instanceof Expr.MapLiteral map) || map.entries().isEmpty()) {
      return list;
    }
    List<Doc> opened = new ArrayList<>(plain);
    opened.set(last, Doc.broken(plain.get(last)));
    return new Doc.Choice(
        List.of(onOneLine(plain), onOneLine(opened), Doc.broken(list)), list.spansLines());
  }

  private static Doc onOneLine(List<Doc> arguments) {
    return Doc.row(Doc.text("("), Doc.joined(arguments, Doc.text(", ")), Doc.text(")"));
  }

  private Doc commas(List<Expr> items) {
    return Doc.joined(items.stream().map(this::of).toList(), Doc.row(Doc.text(","), Doc.LINE));
  }

  /**
   * The parameters of a block or of a structural attribute, with a place for a break after each
   * semicolon.
   */
  Doc parameters(Span all, List<Expr> expressions) {
    Text source = all.source();
    if (expressions.size() == 1 && expressions.get(0).text().equals(all.text().strip())) {
      return whole(expressions.get(0));
    }
    List<Doc> parts = new ArrayList<>();
    Span trimmed = Whitespace.trimmed(all);
    int at = trimmed.start();
    for (Expr expression : expressions) {
      parts.addAll(List.of(keywords(source.span(at, expression.start())), of(expression)));
      at = expression.end();
    }
    parts.add(keywords(source.span(at, trimmed.end())));
    return Doc.row(parts);
  }

  private static Doc keywords(Span between) {
    List<Doc> pieces = Stream.of(between.text().split(";\\s*", -1)).map(Doc::text).toList();
    return Doc.joined(pieces, Doc.row(Doc.text(";"), Doc.LINE));
  }
}
