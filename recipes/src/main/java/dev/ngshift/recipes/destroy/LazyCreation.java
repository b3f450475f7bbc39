package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The ways in which a field gets its object when it is first needed. */
final class LazyCreation {
  private LazyCreation() {}

  /** Whether an assignment gives a field a new object only if it has none. */
  static boolean isCreation(Node write) {
    if (!(write instanceof Binary assignment)) {
      return false;
    }
    Node field = assignment.left();
    Node value = assignment.right().unwrapped();
    if (isFallback(value, field)) {
      return isNew(((Binary) value).right());
    }
    return isNew(value)
        && (assignment.operator() == Kind.QUESTION_QUESTION_EQUALS_TOKEN
            || assignment.operator() == Kind.BAR_BAR_EQUALS_TOKEN
            || isFallback(assignment.wrapped().parent(), field)
            || guardOf(assignment).isPresent());
  }

  /** The statement that does nothing but a creation. */
  static Optional<Node> statementOf(Node write) {
    return isCreation(write)
        ? guardOf((Binary) write)
            .or(() -> Optional.of(write.parent()).filter(it -> it.is(Kind.EXPRESSION_STATEMENT)))
        : Optional.empty();
  }

  /** What a function returns, if all that it does besides is to create that. */
  static Optional<Node> resultOf(FunctionLike function) {
    List<Node> statements = function.statements();
    boolean createsFirst =
        statements.size() == 2
            && statements.get(1).is(Kind.RETURN_STATEMENT)
            && statements.get(0).descendants(Binary.class).stream()
                .anyMatch(write -> statementOf(write).orElse(null) == statements.get(0));
    return createsFirst ? statements.get(1).child(Role.EXPRESSION) : function.soleResult();
  }

  /**
   * The field whose value an expression gives, after creating it if need be; else the expression.
   */
  static Node fieldIn(Node expression) {
    Node at = expression.unwrapped();
    return at instanceof Binary binary
            && (isCreation(binary)
                || (isFallback(binary, binary.left()) && isCreation(binary.right().unwrapped())))
        ? binary.left()
        : at;
  }

  private static boolean isNew(Node value) {
    return value.unwrapped().is(Kind.NEW_EXPRESSION);
  }

  private static boolean isFallback(Node value, Node field) {
    return value instanceof Binary choice
        && (choice.operator() == Kind.BAR_BAR_TOKEN
            || choice.operator() == Kind.QUESTION_QUESTION_TOKEN)
        && choice.left().text().equals(field.text());
  }

  private static Optional<Node> guardOf(Binary assignment) {
    Node statement = assignment.parent();
    Node branch =
        statement.parent().is(Kind.BLOCK) && statement.parent().children().size() == 1
            ? statement.parent()
            : statement;
    Node guard = branch.parent();
    return statement.is(Kind.EXPRESSION_STATEMENT)
            && branch.role() == Role.THEN_STATEMENT
            && guard.child(Role.ELSE_STATEMENT).isEmpty()
            && saysAbsent(guard.get(Role.EXPRESSION), assignment.left().text())
        ? Optional.of(guard)
        : Optional.empty();
  }

  private static boolean saysAbsent(Node condition, String field) {
    return condition instanceof Binary test
        ? (test.operator() == Kind.EQUALS_EQUALS_TOKEN
                || test.operator() == Kind.EQUALS_EQUALS_EQUALS_TOKEN)
            && test.left().text().equals(field)
            && Set.of("null", "undefined").contains(test.right().text())
        : condition.text().equals("!" + field);
  }
}
