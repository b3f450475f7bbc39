package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;

/**
 * A name or a target, and the value that it gets.
 *
 * @param shortKey whether the name is so short that moving the value to the next line would gain
 *     nothing
 */
record Assignment(CodeDocs docs, Doc left, String sign, Node value, boolean shortKey) {
  Doc doc() {
    Doc head = Doc.row(Doc.group(left), Doc.text(sign));
    if (startsOwnLine()) {
      return Doc.group(head, Doc.group(docs.indent(Doc.LINE, docs.of(value))));
    }
    boolean stays =
        shortKey
            || (value instanceof Call call && call.callee().text().equals("require"))
            || switch (value.kind()) {
              case TEMPLATE_EXPRESSION,
                  NO_SUBSTITUTION_TEMPLATE_LITERAL,
                  TAGGED_TEMPLATE_EXPRESSION,
                  TRUE_KEYWORD,
                  FALSE_KEYWORD,
                  NUMERIC_LITERAL,
                  CLASS_EXPRESSION ->
                  true;
              default -> false;
            };
    return Doc.group(
        head,
        stays
            ? Doc.row(Doc.text(" "), docs.of(value))
            : new Doc.Hanging(docs.of(value), docs.layout().indent()));
  }

  /** Whether a value that does not fit is better moved whole than broken inside. */
  private boolean startsOwnLine() {
    if (OperatorDocs.isChain(
        value.is(Kind.CONDITIONAL_EXPRESSION) ? value.get(Role.CONDITION) : value)) {
      return true;
    }
    Node core = value;
    while (core.is(Kind.AWAIT_EXPRESSION)
        || core.is(Kind.PREFIX_UNARY_EXPRESSION)
        || core.is(Kind.NON_NULL_EXPRESSION)) {
      core = core.children().get(0);
    }
    return !shortKey
        && (core.is(Kind.STRING_LITERAL)
            || ((core instanceof MemberAccess || core instanceof Call) && hasNoGoodBreak(core)));
  }

  private boolean hasNoGoodBreak(Node node) {
    if (node instanceof Call call) {
      return !call.isNew()
          && call.arguments().size() <= 1
          && call.arguments().stream().allMatch(this::isShort)
          && call.typeArguments().size() <= 1
          && !docs.typeArguments(call.typeArguments()).spansLines()
          && call.typeArguments().stream()
              .noneMatch(type -> type.is(Kind.UNION_TYPE) || type.is(Kind.TYPE_LITERAL))
          && !(call.callee() instanceof MemberAccess && docs.of(call) instanceof Doc.Choice)
          && hasNoGoodBreak(call.callee());
    }
    return (node instanceof MemberAccess || node.is(Kind.NON_NULL_EXPRESSION))
        ? hasNoGoodBreak(node.get(Role.EXPRESSION))
        : node instanceof Identifier || node.is(Kind.THIS_KEYWORD);
  }

  private boolean isShort(Node argument) {
    return argument.children().isEmpty()
        && !(argument instanceof ObjectLiteral || argument instanceof ArrayLiteral)
        && argument.text().length() * 4 <= docs.layout().width();
  }
}
