package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Habits;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An assignment to an input, which becomes a call of {@code set} or {@code update} on a model. */
record ModelWrite(DecoratedField input, MemberUse use) {
  private static final Set<Kind> OPERATORS =
      Set.of(Kind.EQUALS_TOKEN, Kind.PLUS_EQUALS_TOKEN, Kind.MINUS_EQUALS_TOKEN);

  /** What takes a callback and has no use for its result. */
  private static final Set<String> DROP_RESULT =
      Set.of(
          "subscribe",
          "tap",
          "finalize",
          "forEach",
          "setTimeout",
          "setInterval",
          "requestAnimationFrame");

  /** Whether it has such a form, and nothing takes its value. */
  boolean canBecomeCall() {
    if (use instanceof MemberUse.InTemplate bound) {
      return bound.parent().isEmpty()
          || assignmentInTemplate()
              .filter(it -> it.operator().equals("=") && statementsOf(bound).contains(it))
              .isPresent();
    }
    if (!(use.syntax() instanceof MemberAccess target)) {
      return false;
    }
    Node change = target.parent();
    boolean reads = !(change instanceof Binary plain && plain.operator() == Kind.EQUALS_TOKEN);
    return (change instanceof Binary binary
            ? OPERATORS.contains(binary.operator())
            : isStep(change))
        && !(reads && !target.descendants(Call.class).isEmpty())
        && isValueDropped(change.wrapped());
  }

  private boolean isStep(Node change) {
    return (change.is(Kind.PREFIX_UNARY_EXPRESSION) || change.is(Kind.POSTFIX_UNARY_EXPRESSION))
        && heldType().nonNull().equals(new Type.Primitive("number"));
  }

  private static boolean isValueDropped(Node change) {
    return change.parent().is(Kind.EXPRESSION_STATEMENT)
        || (change.role() == Role.BODY
            && CallGraph.receiverOf(change.parent())
                .filter(call -> DROP_RESULT.contains(call.calleeName()))
                .isPresent());
  }

  private Type heldType() {
    return Types.of(input.snapshot()).declared(input.member());
  }

  private Optional<Expr.Assignment> assignmentInTemplate() {
    return use instanceof MemberUse.InTemplate bound
            && bound.parent().orElse(null) instanceof Expr.Assignment assignment
        ? Optional.of(assignment)
        : Optional.empty();
  }

  private static List<Expr> statementsOf(MemberUse.InTemplate use) {
    Expr handler = use.binding().expression();
    return handler instanceof Expr.Chain chain ? chain.statements() : List.of(handler);
  }

  /** Whether it ends a listener with a value that can be {@code false}, which cancels the event. */
  boolean mayCancelEvent() {
    Expr.Assignment assignment = assignmentInTemplate().orElse(null);
    if (assignment == null || assignment.value().text().equals("true")) {
      return false;
    }
    List<Expr> statements = statementsOf((MemberUse.InTemplate) use);
    return statements.get(statements.size() - 1) == assignment
        && heldType().alternatives().stream()
            .anyMatch(
                part -> part == Type.Opaque.UNKNOWN || part.equals(new Type.Primitive("boolean")));
  }

  /** States the edits, which must follow those to the reads in the assigned value. */
  void state(Edits edits) {
    if (use instanceof MemberUse.InTemplate) {
      // A two-way binding takes the signal itself.
      assignmentInTemplate()
          .ifPresent(
              assignment ->
                  edits
                      .replace(
                          use.span().source().span(use.end(), assignment.value().start()), ".set(")
                      .suffix(assignment, ")"));
      return;
    }
    Node change = ((Node) use.syntax()).parent();
    String asserted =
        input.hasStrictNulls() && heldType().alternatives().stream().anyMatch(Type::isNullish)
            ? "!"
            : "";
    if (!(change instanceof Binary assignment)) {
      edits.replace(
          change,
          use.text()
              + ".update("
              + Habits.of(input.snapshot()).arrowParameter(change.script(), "value")
              + " => value"
              + asserted
              + (change.text().contains("++") ? " + 1)" : " - 1)"));
      return;
    }
    Node value = assignment.right();
    boolean compound = assignment.operator() != Kind.EQUALS_TOKEN;
    boolean grouped =
        compound && (value instanceof Binary || value.is(Kind.CONDITIONAL_EXPRESSION));
    String old =
        compound
            ? use.text()
                + "()"
                + asserted
                + (assignment.operator() == Kind.PLUS_EQUALS_TOKEN ? " + " : " - ")
            : "";
    edits.replace(
        use.file().span(use.end(), value.start()),
        ".set(" + old + (grouped ? "(" : "") + DecoratedField.commentsBefore(value));
    DecoratedField.closeAfter(edits, assignment, grouped ? "))" : ")");
  }

  /**
   * Keeps a fix that closes a bracket in a listener apart from those that append a call there, as
   * both can meet at one offset.
   *
   * @param uses all uses of one input
   */
  static void claimListeners(Edits edits, DecoratedField input, List<MemberUse> uses) {
    for (MemberUse use : uses) {
      if (use instanceof MemberUse.InTemplate bound && bound.binding().isHandler()) {
        boolean assigns =
            uses.stream().anyMatch(other -> other.isWrite() && bound.binding().contains(other));
        edits.claim(
            List.of(ModelWrite.class, bound.binding().span()), assigns ? input.member() : "reads");
      }
    }
  }
}
