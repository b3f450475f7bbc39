package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.stream.Stream;

/** Decides where an expression needs parentheses. */
final class Precedence {
  /** From the loosest binding to the tightest. */
  private enum Level {
    COMMA,
    ASSIGNMENT,
    CONDITIONAL,
    NULLISH,
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUALITY,
    RELATION,
    SHIFT,
    SUM,
    PRODUCT,
    POWER,
    PREFIX,
    POSTFIX,
    LINK
  }

  private Precedence() {}

  /** The code of a value, in parentheses if it needs them in the place of another node. */
  static String enclosed(String code, Node value, Node slot) {
    return levelOf(value).compareTo(least(slot)) < 0 || isAmbiguous(code, value, slot)
        ? "(" + code + ")"
        : code;
  }

  private static boolean isAmbiguous(String code, Node value, Node slot) {
    Node around = slot.parent();
    Level level = levelOf(value);
    boolean leads =
        Stream.iterate(slot, at -> at != at.parent() && at.start() == slot.start(), Node::parent)
            .anyMatch(
                at ->
                    at.parent().is(Kind.EXPRESSION_STATEMENT)
                        || (code.startsWith("{")
                            && at.role() == Role.BODY
                            && at.parent().is(Kind.ARROW_FUNCTION)
                            && !at.is(Kind.BLOCK)));
    return (leads
            && !value.is(Kind.BLOCK)
            && (code.startsWith("{")
                || head(value).is(Kind.FUNCTION_EXPRESSION)
                || head(value).is(Kind.CLASS_EXPRESSION)))
        || (around instanceof Binary
            && levelOf(around) == Level.NULLISH
            && (level == Level.OR || level == Level.AND))
        || (around.is(Kind.PREFIX_UNARY_EXPRESSION)
            && "+-".indexOf(code.charAt(0)) >= 0
            && around.text().charAt(0) == code.charAt(0))
        || (slot.role() == Role.EXPRESSION
            && around instanceof MemberAccess
            && value.is(Kind.NUMERIC_LITERAL))
        || (slot.role() == Role.EXPRESSION
            && around.is(Kind.NEW_EXPRESSION)
            && links(value).anyMatch(link -> link.is(Kind.CALL_EXPRESSION)));
  }

  /** The loosest level that a place takes as it is. */
  private static Level least(Node slot) {
    Node around = slot.parent();
    if (around instanceof Binary) {
      Level level = levelOf(around);
      boolean left = slot.role() == Role.LEFT;
      return level == Level.POWER
          ? (left ? Level.POSTFIX : level)
          : left || level == Level.ASSIGNMENT ? level : Level.values()[level.ordinal() + 1];
    }
    return switch (around.kind()) {
      case PARENTHESIZED_EXPRESSION,
          EXPRESSION_STATEMENT,
          RETURN_STATEMENT,
          IF_STATEMENT,
          TEMPLATE_SPAN ->
          Level.COMMA;
      case CONDITIONAL_EXPRESSION ->
          slot.role() == Role.CONDITION ? Level.NULLISH : Level.ASSIGNMENT;
      case AS_EXPRESSION, SATISFIES_EXPRESSION -> Level.RELATION;
      case PREFIX_UNARY_EXPRESSION,
          AWAIT_EXPRESSION,
          TYPE_OF_EXPRESSION,
          VOID_EXPRESSION,
          DELETE_EXPRESSION,
          TYPE_ASSERTION_EXPRESSION ->
          Level.PREFIX;
      case POSTFIX_UNARY_EXPRESSION,
          TAGGED_TEMPLATE_EXPRESSION,
          DECORATOR,
          EXPRESSION_WITH_TYPE_ARGUMENTS ->
          Level.LINK;
      default ->
          (isLink(around) || around.is(Kind.NEW_EXPRESSION)) && slot.role() == Role.EXPRESSION
              ? Level.LINK
              : Level.ASSIGNMENT;
    };
  }

  private static Level levelOf(Node node) {
    if (node instanceof Binary binary) {
      return levelOf(binary.operator());
    }
    return switch (node.kind()) {
      case ARROW_FUNCTION, YIELD_EXPRESSION -> Level.ASSIGNMENT;
      case CONDITIONAL_EXPRESSION -> Level.CONDITIONAL;
      case AS_EXPRESSION, SATISFIES_EXPRESSION -> Level.RELATION;
      case PREFIX_UNARY_EXPRESSION,
          AWAIT_EXPRESSION,
          TYPE_OF_EXPRESSION,
          VOID_EXPRESSION,
          DELETE_EXPRESSION,
          TYPE_ASSERTION_EXPRESSION ->
          Level.PREFIX;
      case POSTFIX_UNARY_EXPRESSION -> Level.POSTFIX;
      case NEW_EXPRESSION -> node.text().endsWith(")") ? Level.LINK : Level.POSTFIX;
      default -> Level.LINK;
    };
  }

  private static Level levelOf(Kind operator) {
    return switch (operator) {
      case COMMA_TOKEN -> Level.COMMA;
      case QUESTION_QUESTION_TOKEN -> Level.NULLISH;
      case BAR_BAR_TOKEN -> Level.OR;
      case AMPERSAND_AMPERSAND_TOKEN -> Level.AND;
      case BAR_TOKEN -> Level.BIT_OR;
      case CARET_TOKEN -> Level.BIT_XOR;
      case AMPERSAND_TOKEN -> Level.BIT_AND;
      case EQUALS_EQUALS_TOKEN,
          EQUALS_EQUALS_EQUALS_TOKEN,
          EXCLAMATION_EQUALS_TOKEN,
          EXCLAMATION_EQUALS_EQUALS_TOKEN ->
          Level.EQUALITY;
      case LESS_THAN_LESS_THAN_TOKEN,
          GREATER_THAN_GREATER_THAN_TOKEN,
          GREATER_THAN_GREATER_THAN_GREATER_THAN_TOKEN ->
          Level.SHIFT;
      case PLUS_TOKEN, MINUS_TOKEN -> Level.SUM;
      case ASTERISK_TOKEN, SLASH_TOKEN, PERCENT_TOKEN -> Level.PRODUCT;
      case ASTERISK_ASTERISK_TOKEN -> Level.POWER;
      default -> operator.isAssignment() ? Level.ASSIGNMENT : Level.RELATION;
    };
  }

  /** Whether a node is an access, a call or a {@code !}, which carry an optional chain on. */
  static boolean isLink(Node node) {
    return node instanceof MemberAccess
        || node.is(Kind.CALL_EXPRESSION)
        || node.is(Kind.NON_NULL_EXPRESSION);
  }

  private static Stream<Node> links(Node chain) {
    return Stream.iterate(chain, Precedence::isLink, link -> link.get(Role.EXPRESSION));
  }

  /** What a chain starts from. */
  static Node head(Node chain) {
    return isLink(chain) ? head(chain.get(Role.EXPRESSION)) : chain;
  }
}
