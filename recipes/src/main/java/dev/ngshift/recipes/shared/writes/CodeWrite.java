package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.views.UnusedValues;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.Optional;
import java.util.Set;

/**
 * A write in TypeScript. One whose value is used moves into a statement of its own, where that
 * keeps the order of all that happens.
 *
 * @param target the access that is assigned or stepped
 */
record CodeWrite(Snapshot snapshot, Declaration field, Node target) implements SignalWrite {
  private Node change() {
    return target.parent();
  }

  private boolean isStep() {
    return change().is(Kind.PREFIX_UNARY_EXPRESSION) || change().is(Kind.POSTFIX_UNARY_EXPRESSION);
  }

  /** The operator that combines the old value with the new one; empty for a plain assignment. */
  private String operator() {
    if (change() instanceof Binary assignment) {
      String token = assignment.get(Role.OPERATOR_TOKEN).text();
      return token.substring(0, token.length() - 1);
    }
    return change().text().startsWith("++") || change().text().endsWith("++") ? "+" : "-";
  }

  @Override
  public boolean fits() {
    boolean form =
        isStep()
            ? Types.of(snapshot).declared(field).nonNull().equals(new Type.Primitive("number"))
            : change() instanceof Binary && !change().parent().isWritten() && !isInPattern();
    return form
        && target instanceof MemberAccess
        && (operator().isEmpty() || target.descendants(Call.class).isEmpty())
        && (UnusedValues.include(snapshot, change()) || host().isPresent());
  }

  /** In {@code [this.a = 1] = list} the equals sign gives a default. */
  private boolean isInPattern() {
    return change()
        .ancestor(
            at -> (at instanceof ObjectLiteral || at instanceof ArrayLiteral) && at.isWritten())
        .isPresent();
  }

  /** The statement beside which a write can stand whose value is used. */
  private Optional<Node> host() {
    boolean simple =
        ((MemberAccess) target).isOnThis()
            && Comments.inside(change()).isEmpty()
            && (isStep() || (operator().isEmpty() && isConstant(((Binary) change()).right())));
    Node at = change();
    if (change().is(Kind.POSTFIX_UNARY_EXPRESSION)) {
      at =
          at.parent().is(Kind.VARIABLE_DECLARATION) && at.parent().parent().children().size() == 1
              ? at.parent().parent().parent()
              : at;
    } else {
      while (at.role() != Role.STATEMENTS && comesFirst(at)) {
        at = at.parent();
      }
    }
    return Optional.of(at).filter(it -> simple && it.role() == Role.STATEMENTS);
  }

  private static boolean isConstant(Node value) {
    return value instanceof Identifier
        || Set.of(
                Kind.TRUE_KEYWORD,
                Kind.FALSE_KEYWORD,
                Kind.NULL_KEYWORD,
                Kind.NUMERIC_LITERAL,
                Kind.STRING_LITERAL)
            .contains(value.kind());
  }

  /** Whether nothing of the node around a part is evaluated before it, or more than once. */
  private static boolean comesFirst(Node part) {
    Node around = part.parent();
    return switch (around.kind()) {
      case PARENTHESIZED_EXPRESSION, EXPRESSION_STATEMENT, RETURN_STATEMENT, VARIABLE_STATEMENT ->
          true;
      case IF_STATEMENT -> part.role() == Role.EXPRESSION;
      case VARIABLE_DECLARATION -> part.role() == Role.INITIALIZER;
      case VARIABLE_DECLARATION_LIST -> around.children().get(0) == part;
      case BINARY_EXPRESSION ->
          part.role() == Role.LEFT
              || (((Binary) around).operator() == Kind.EQUALS_TOKEN
                  && ((Binary) around).left() instanceof MemberAccess other
                  && other.isOnThis()
                  && !other.isIndexed());
      default -> false;
    };
  }

  @Override
  public void state(Edits edits) {
    if (!UnusedValues.include(snapshot, change())) {
      moveOut(edits, host().orElseThrow());
      return;
    }
    // The brackets in `() => (this.a = b)` were only there for the assignment.
    Node whole =
        change().parent().is(Kind.PARENTHESIZED_EXPRESSION)
                && Comments.inside(change().parent()).isEmpty()
            ? change().parent()
            : change();
    if (!(change() instanceof Binary assignment)) {
      edits.replace(whole, update("1"));
      return;
    }
    Node value = assignment.right();
    if (!operator().isEmpty() && value.is(Kind.NUMERIC_LITERAL)) {
      edits.replace(whole, update(value.text()));
      return;
    }
    boolean grouped =
        !operator().isEmpty()
            && (value instanceof Binary
                || value instanceof FunctionLike
                || value.is(Kind.CONDITIONAL_EXPRESSION)
                || value.is(Kind.AS_EXPRESSION));
    String old =
        operator().isEmpty()
            ? ""
            : read(edits) + asserted() + " " + operator() + (grouped ? " (" : " ");
    edits.replace(
        target.file().span(target.end(), value.start()),
        ".set(" + old + DecoratedField.commentsBefore(value));
    String closing = grouped ? "))" : ")";
    if (whole == change()) {
      DecoratedField.closeAfter(edits, assignment, closing);
    } else {
      edits.replace(target.file().span(whole.start(), change().start()), "");
      edits.replace(target.file().span(change().end(), whole.end()), closing);
    }
  }

  private void moveOut(Edits edits, Node statement) {
    String semicolon = edits.layout(target).semicolon();
    if (change() instanceof Binary assignment) {
      String value = assignment.right().text();
      edits
          .addBefore(statement, target.text() + ".set(" + value + ")" + semicolon)
          .replace(change(), value);
      return;
    }
    if (change().is(Kind.POSTFIX_UNARY_EXPRESSION)) {
      edits.addAfter(statement, update("1") + semicolon);
    } else {
      edits.addBefore(statement, update("1") + semicolon);
    }
    edits.replace(change(), read(edits) + asserted());
  }

  private String update(String operand) {
    return target.text()
        + ".update("
        + Habits.of(snapshot).arrowParameter(target.script(), "value")
        + " => value"
        + asserted()
        + " "
        + operator()
        + " "
        + operand
        + ")";
  }

  private String read(Edits edits) {
    return Triggers.of(snapshot).isTracked(target)
        ? edits.use(target, "@angular/core", "untracked") + "(" + target.text() + ")"
        : target.text() + "()";
  }

  /** Arithmetic on a field that may be empty compiled because of a test before it. */
  private String asserted() {
    boolean nullable =
        field.isOptional()
            || Types.of(snapshot).declared(field).alternatives().stream().anyMatch(Type::isNullish);
    return nullable
            && DecoratedField.hasStrictNulls(snapshot, target)
            && !Set.of("??", "||", "&&").contains(operator())
        ? "!"
        : "";
  }
}
