package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How some code fits a pattern.
 *
 * @param captured for each metavariable, and each plain name that the pattern looks up, the code in
 *     its place
 * @param surplus type arguments and {@code ?.} of the code that the pattern does not have
 */
record Match(Map<String, List<Node>> captured, List<Node> surplus) {
  private static final Match EMPTY = new Match(Map.of(), List.of());

  /**
   * Blanks, comments, quotes, trailing commas and needless parentheses make no difference, nor does
   * the alias under which a name is imported.
   */
  static Optional<Match> of(Symbols symbols, List<Node> pattern, List<Node> code) {
    return pattern.size() != code.size()
        ? Optional.empty()
        : IntStream.range(0, code.size())
            .boxed()
            .reduce(
                Stream.of(EMPTY),
                (ways, i) -> ways.flatMap(way -> way.node(symbols, pattern.get(i), code.get(i))),
                Stream::concat)
            .findFirst();
  }

  List<Node> get(String name) {
    return captured.getOrDefault(name, List.of());
  }

  /** Every way in which this match can go on with a node. */
  private Stream<Match> node(Symbols symbols, Node written, Node found) {
    Node pattern = bare(written);
    Node code = bare(found);
    Metavariable variable = Metavariable.of(pattern).orElse(null);
    if (variable != null) {
      // A spread is any number of values. Parentheses end an optional chain, so they belong to it.
      return code.is(Kind.SPREAD_ELEMENT)
              && !variable.isMany()
              && !pattern.parent().is(Kind.SPREAD_ELEMENT)
          ? Stream.empty()
          : capture(
              variable,
              List.of(code.isOptionalChain() && found.role() == Role.EXPRESSION ? found : code));
    }
    if (pattern instanceof Identifier name && name.isReference()) {
      return !names(symbols, code, name.name())
          ? Stream.empty()
          : Stream.of(captured.containsKey(name.name()) ? this : with(name.name(), List.of(code)));
    }
    if (!sameToken(pattern, code)) {
      return Stream.empty();
    }
    List<Node> extra =
        code.children().stream()
            .filter(
                child ->
                    (child.role() == Role.TYPE_ARGUMENTS || child.role() == Role.QUESTION_DOT_TOKEN)
                        && pattern.child(child.role()).isEmpty())
            .toList();
    List<Node> children = code.children();
    children.removeAll(extra);
    return new Match(captured, Stream.concat(surplus.stream(), extra.stream()).toList())
        .sequence(symbols, pattern.children(), children);
  }

  private Stream<Match> sequence(Symbols symbols, List<Node> patterns, List<Node> code) {
    if (patterns.isEmpty()) {
      return code.isEmpty() ? Stream.of(this) : Stream.empty();
    }
    Node first = patterns.get(0);
    List<Node> rest = patterns.subList(1, patterns.size());
    int alike = (int) code.stream().takeWhile(node -> node.role() == first.role()).count();
    Metavariable many = Metavariable.of(first).filter(Metavariable::isMany).orElse(null);
    if (many != null) {
      return IntStream.rangeClosed(0, alike)
          .boxed()
          .flatMap(
              count ->
                  capture(many, code.subList(0, count))
                      .flatMap(
                          way -> way.sequence(symbols, rest, code.subList(count, code.size()))));
    }
    return alike == 0
        ? Stream.empty()
        : node(symbols, first, code.get(0))
            .flatMap(way -> way.sequence(symbols, rest, code.subList(1, code.size())));
  }

  private Stream<Match> capture(Metavariable variable, List<Node> code) {
    List<Node> earlier = captured.get(variable.name());
    return !variable.captures()
        ? Stream.of(this)
        : earlier == null
            ? Stream.of(with(variable.name(), code))
            : same(earlier, code) ? Stream.of(this) : Stream.empty();
  }

  private Match with(String name, List<Node> code) {
    Map<String, List<Node>> more = new HashMap<>(captured);
    more.put(name, code);
    return new Match(more, surplus);
  }

  private static boolean names(Symbols symbols, Node code, String name) {
    if (code instanceof MemberAccess access) {
      return access.name().equals(name) && symbols.resolve(access.receiver()).name().equals("*");
    }
    return code instanceof Identifier identifier
        && identifier.isReference()
        && name.equals(
            LexicalScopes.declarationOf(identifier)
                .map(Node::parent)
                .filter(owner -> owner.is(Kind.IMPORT_SPECIFIER))
                .map(specifier -> specifier.children().get(0).text())
                .filter(imported -> !imported.equals("default"))
                .orElse(identifier.name()));
  }

  private static boolean same(List<Node> these, List<Node> those) {
    return these.size() == those.size()
        && IntStream.range(0, these.size())
            .allMatch(
                i ->
                    sameToken(bare(these.get(i)), bare(those.get(i)))
                        && same(bare(these.get(i)).children(), bare(those.get(i)).children()));
  }

  private static boolean sameToken(Node a, Node b) {
    return (a.kind() == b.kind() || (a instanceof StringLiteral && b instanceof StringLiteral))
        && token(a).equals(token(b));
  }

  /** What tells two nodes of a kind apart, beside their children. */
  private static String token(Node node) {
    if (node instanceof StringLiteral literal) {
      return literal.value();
    }
    List<Node> children = node.children();
    return switch (node.kind()) {
      case IDENTIFIER,
          PRIVATE_IDENTIFIER,
          NUMERIC_LITERAL,
          BIG_INT_LITERAL,
          REGULAR_EXPRESSION_LITERAL,
          TEMPLATE_HEAD,
          TEMPLATE_MIDDLE,
          TEMPLATE_TAIL ->
          node.text();
      case PREFIX_UNARY_EXPRESSION,
          VARIABLE_DECLARATION_LIST,
          HERITAGE_CLAUSE,
          TYPE_OPERATOR,
          META_PROPERTY,
          IMPORT_CLAUSE,
          IMPORT_SPECIFIER ->
          children.isEmpty()
              ? ""
              : node.file()
                  .text()
                  .substring(node.start(), Math.max(node.start(), children.get(0).fullStart()));
      case POSTFIX_UNARY_EXPRESSION -> node.file().text().substring(node.end() - 1, node.end());
      default -> "";
    };
  }

  /** The expression inside any parentheses. */
  static Node bare(Node node) {
    return node.is(Kind.PARENTHESIZED_EXPRESSION) ? bare(node.get(Role.EXPRESSION)) : node;
  }
}
