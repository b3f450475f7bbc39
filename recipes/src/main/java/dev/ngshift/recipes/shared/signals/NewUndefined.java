package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.Optional;
import java.util.Set;

/** Where a read whose type gains {@code undefined} would pass that on, although it is tested. */
final class NewUndefined {
  private static final Set<Kind> EQUALITIES =
      Set.of(
          Kind.EQUALS_EQUALS_TOKEN,
          Kind.EQUALS_EQUALS_EQUALS_TOKEN,
          Kind.EXCLAMATION_EQUALS_TOKEN,
          Kind.EXCLAMATION_EQUALS_EQUALS_TOKEN,
          Kind.INSTANCE_OF_KEYWORD);

  private NewUndefined() {}

  /** The expression that needs a {@code !}, if any. */
  static Optional<? extends Located> passedOnBy(Read read) {
    return read.value() instanceof Node code
        ? passedOnOptionally(code)
        : Optional.of(read.value()).filter(it -> isBoundByAnd(read.use()));
  }

  /**
   * The end of {@code read?.a.b}, or the read in {@code read && b}, where the value goes on to a
   * place that has never had to take {@code undefined}.
   */
  private static Optional<Node> passedOnOptionally(Node read) {
    if (isGivenByAnd(read)) {
      return Optional.of(read);
    }
    if (read.accessedBy().filter(MemberAccess::isOptional).isEmpty()) {
      return Optional.empty();
    }
    Node end = read;
    while (end.role() == Role.EXPRESSION
        && (end.parent() instanceof MemberAccess || end.parent() instanceof Call)) {
      end = end.parent();
    }
    return isPassed(end) || isGivenByAnd(end) ? Optional.of(end) : Optional.empty();
  }

  private static boolean isGivenByAnd(Node operand) {
    return operand.parent() instanceof Binary and
        && and.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN
        && and.left() == operand
        && isPassed(and);
  }

  private static boolean isPassed(Node value) {
    Node around = value.parent();
    if (around instanceof Binary binary) {
      boolean logical =
          Set.of(Kind.AMPERSAND_AMPERSAND_TOKEN, Kind.BAR_BAR_TOKEN, Kind.QUESTION_QUESTION_TOKEN)
              .contains(binary.operator());
      return logical
          ? (value.role() == Role.RIGHT || binary.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN)
              && isPassed(binary)
          : !EQUALITIES.contains(binary.operator());
    }
    boolean handsUp =
        around.is(Kind.PARENTHESIZED_EXPRESSION)
            || value.role() == Role.WHEN_TRUE
            || value.role() == Role.WHEN_FALSE;
    return handsUp
        ? isPassed(around)
        : Set.of(Role.ARGUMENTS, Role.INITIALIZER, Role.ELEMENTS, Role.BODY).contains(value.role())
            || around.is(Kind.RETURN_STATEMENT);
  }

  /** {@code read && b} as the value of a property binding. */
  private static boolean isBoundByAnd(MemberUse read) {
    return read instanceof MemberUse.InTemplate bound
        && bound.parent().orElse(null) instanceof Expr.Infix and
        && and.operator().equals("&&")
        && and.left() == bound.expression()
        && bound
            .binding()
            .attribute()
            .filter(
                attribute ->
                    attribute.form() == Attribute.Form.PROPERTY && !attribute.key().contains("."))
            .isPresent();
  }
}
