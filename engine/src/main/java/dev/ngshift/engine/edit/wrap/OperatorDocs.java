package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chains of binary operators, conditional expressions, and the parentheses that hold them when they
 * are broken.
 */
final class OperatorDocs {
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("&&"),
          Set.of("||"),
          Set.of("??"),
          Set.of("+", "-"),
          Set.of("*"),
          Set.of("|"),
          Set.of("&"));
  private static final Set<String> LOGICAL = Set.of("&&", "||", "??");

  private final CodeDocs docs;

  OperatorDocs(CodeDocs docs) {
    this.docs = docs;
  }

  /** Whether a node is an operation that breaks after its operators. */
  static boolean isChain(Node node) {
    return isOperation(node) && !endsInLiteral((Binary) node);
  }

  private static boolean isOperation(Node node) {
    return node instanceof Binary binary && !binary.operator().isAssignment();
  }

  private static boolean endsInLiteral(Binary binary) {
    return LOGICAL.contains(sign(binary))
        && (binary.right() instanceof ObjectLiteral || binary.right() instanceof ArrayLiteral)
        && !binary.right().children().isEmpty();
  }

  private static String sign(Binary binary) {
    return binary.get(Role.OPERATOR_TOKEN).text();
  }

  Doc binary(Binary binary) {
    if (binary.operator() == Kind.COMMA_TOKEN) {
      return docs.kept(binary);
    }
    List<Doc> parts = operands(binary);
    Node parent = binary.parent();
    if (isCondition(binary) || (parent.is(Kind.PARENTHESIZED_EXPRESSION) && opensLines(parent))) {
      return Doc.row(parts);
    }
    return isIndentedAlready(binary) || endsInLiteral(binary)
        ? Doc.group(Doc.row(parts))
        : Doc.group(parts.get(0), docs.indent(Doc.row(parts.subList(1, parts.size()))));
  }

  private List<Doc> operands(Binary binary) {
    List<Doc> parts =
        binary.left() instanceof Binary left
                && !CodeDocs.hasLooseText(left)
                && LEVELS.stream()
                    .anyMatch(level -> level.contains(sign(left)) && level.contains(sign(binary)))
            ? operands(left)
            : new ArrayList<>(List.of(Doc.group(docs.of(binary.left()))));
    Doc right =
        Doc.row(
            Doc.text(" " + sign(binary)),
            endsInLiteral(binary) ? Doc.text(" ") : Doc.LINE,
            docs.of(binary.right()));
    boolean alone =
        Stream.of(binary.parent(), binary.left().unwrapped(), binary.right().unwrapped())
            .noneMatch(
                other ->
                    other instanceof Binary next
                        && !next.operator().isAssignment()
                        && LOGICAL.contains(sign(next)) == LOGICAL.contains(sign(binary)));
    parts.add(
        alone && !(LOGICAL.contains(sign(binary)) && isCondition(binary))
            ? Doc.group(right)
            : right);
    return parts;
  }

  private static boolean isIndentedAlready(Binary binary) {
    Node outer = binary.parent().is(Kind.PARENTHESIZED_EXPRESSION) ? binary.parent() : binary;
    Node parent = outer.parent();
    return isReturn(parent)
        || outer.role() == Role.BODY
        || outer.role() == Role.INITIALIZER
        || (parent instanceof Binary assignment && assignment.operator().isAssignment())
        || (parent.is(Kind.CONDITIONAL_EXPRESSION)
            && !isReturn(parent.parent())
            && !(parent.parent() instanceof Call));
  }

  private static boolean isCondition(Node node) {
    return node.parent().is(Kind.IF_STATEMENT) || node.parent().is(Kind.WHILE_STATEMENT);
  }

  private static boolean isReturn(Node node) {
    return node.is(Kind.RETURN_STATEMENT) || node.is(Kind.THROW_STATEMENT);
  }

  Doc conditional(Node choice) {
    if (choice.parent().is(Kind.CONDITIONAL_EXPRESSION)
        || choice.children().stream()
            .anyMatch(part -> part.unwrapped().is(Kind.CONDITIONAL_EXPRESSION))) {
      return docs.kept(choice);
    }
    return Doc.group(
        docs.of(choice.get(Role.CONDITION)),
        docs.indent(
            branch("? ", choice.get(Role.WHEN_TRUE)), branch(": ", choice.get(Role.WHEN_FALSE))));
  }

  private Doc branch(String sign, Node value) {
    return Doc.row(
        Doc.LINE,
        Doc.text(sign),
        new Doc.Indent(docs.of(value), docs.layout().indent().equals("\t") ? "\t" : "  "));
  }

  /**
   * A value may not start on the line after {@code return}, so an operation that is broken there
   * gets parentheses.
   */
  Doc returning(Node statement) {
    Node written = statement.child(Role.EXPRESSION).orElse(null);
    if (written == null) {
      return docs.kept(statement);
    }
    Node value =
        written.is(Kind.PARENTHESIZED_EXPRESSION)
                && !CodeDocs.hasLooseText(written)
                && isOperation(written.get(Role.EXPRESSION))
            ? written.get(Role.EXPRESSION)
            : written;
    Doc doc =
        isOperation(value)
            ? Doc.group(
                new Doc.IfBroken("("),
                docs.indent(Doc.SOFT_LINE, docs.of(value)),
                Doc.SOFT_LINE,
                new Doc.IfBroken(")"))
            : docs.of(value);
    return Doc.row(
        Doc.text(statement.is(Kind.RETURN_STATEMENT) ? "return " : "throw "),
        doc,
        docs.kept(statement, written.end(), statement.end()));
  }

  Doc parenthesized(Node node) {
    Doc inner = docs.of(node.get(Role.EXPRESSION));
    return opensLines(node)
        ? docs.enclosed("(", inner, ")")
        : Doc.row(Doc.text("("), inner, Doc.text(")"));
  }

  private static boolean opensLines(Node parentheses) {
    Node inner = parentheses.get(Role.EXPRESSION);
    return (parentheses.parent() instanceof MemberAccess
            || parentheses.parent().is(Kind.PREFIX_UNARY_EXPRESSION))
        && (inner instanceof Binary
            || inner.is(Kind.CONDITIONAL_EXPRESSION)
            || inner.is(Kind.AS_EXPRESSION)
            || inner.is(Kind.AWAIT_EXPRESSION));
  }

  /** An {@code if} or a {@code while}, of which only the conditions are laid out. */
  Doc conditioned(Node statement) {
    Node condition = statement.get(Role.EXPRESSION);
    int close = Lexical.skipTrivia(statement.file().text(), condition.end());
    Node next =
        statement.child(Role.ELSE_STATEMENT).filter(it -> it.is(Kind.IF_STATEMENT)).orElse(null);
    Doc head =
        docs.enclosed(
            statement.is(Kind.IF_STATEMENT) ? "if (" : "while (", docs.of(condition), ")");
    Node bare = statement.children().get(1);
    if (!bare.is(Kind.BLOCK)) {
      head = Doc.group(head, docs.indent(Doc.LINE, docs.of(bare)));
    }
    Doc rest =
        docs.kept(
            statement,
            bare.is(Kind.BLOCK) ? close + 1 : bare.end(),
            next == null ? statement.end() : next.start());
    return Doc.row(
        head,
        rest instanceof Doc.Lines lines
            ? new Doc.Lines(lines.text(), statement.file().indentAt(statement.start()))
            : rest,
        next == null ? Doc.NOTHING : docs.of(next));
  }
}
