package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Turns the reads of an input or a query into calls that effects do not start to notice. */
public final class FieldReads {
  private static final Set<Kind> EQUALITIES =
      Set.of(
          Kind.EQUALS_EQUALS_TOKEN,
          Kind.EQUALS_EQUALS_EQUALS_TOKEN,
          Kind.EXCLAMATION_EQUALS_TOKEN,
          Kind.EXCLAMATION_EQUALS_EQUALS_TOKEN,
          Kind.INSTANCE_OF_KEYWORD);

  private final Snapshot snapshot;
  private final DecoratedField field;
  private final List<SignalReads> groups = new ArrayList<>();
  private final List<Declaration> destructured = new ArrayList<>();
  private final List<Located> asserted = new ArrayList<>();

  /**
   * Plans the calls.
   *
   * @param widened says of a read whether its type gains {@code undefined}, or loses what an
   *     assignment had told about it
   */
  public FieldReads(
      DecoratedField field,
      List<MemberUse> reads,
      Optional<Node> valueType,
      Predicate<MemberUse> widened) {
    this.snapshot = field.snapshot();
    this.field = field;
    SignalReads same = new SignalReads(snapshot, field.name(), valueType);
    SignalReads wider = new SignalReads(snapshot, field.name(), valueType).widened();
    groups.addAll(List.of(same, wider));
    for (MemberUse read : reads) {
      if (!(read instanceof MemberUse.InCode code)) {
        (widened.test(read) ? wider : same).add(read);
        if (widened.test(read) && isBoundByAnd(read)) {
          asserted.add(read);
        }
      } else if (isTakenFromThis(code.node()) && !widened.test(read) && !isTracked(read)) {
        destructured.add((Declaration) code.node());
      } else {
        (widened.test(read) ? wider : same).add(read, code.node(), isTracked(read));
        if (widened.test(read)) {
          passedOnOptionally(code.node()).ifPresent(asserted::add);
        }
      }
    }
  }

  /** Says which nodes may change the value; see {@link SignalReads#changedBy}. */
  public FieldReads changedBy(Predicate<Node> test) {
    groups.forEach(group -> group.changedBy(test));
    return this;
  }

  private boolean isTracked(MemberUse read) {
    return Triggers.of(snapshot).isTracked(read);
  }

  /** A plain element of {@code const { a, b } = this;}. */
  private static boolean isTakenFromThis(Node element) {
    Node variable = element.parent().parent();
    return element.is(Kind.BINDING_ELEMENT)
        && element.child(Role.INITIALIZER).isEmpty()
        && element.get(Role.NAME) instanceof Identifier
        && element.parent().children().stream()
            .noneMatch(
                sibling ->
                    sibling.child(Role.DOT_DOT_DOT_TOKEN).isPresent()
                        || sibling.child(Role.INITIALIZER).isPresent())
        && variable instanceof Declaration declaration
        && declaration.isConst()
        && declaration.initializer().filter(value -> value.is(Kind.THIS_KEYWORD)).isPresent()
        && variable.parent().children().size() == 1
        && variable.parent().parent().role() == Role.STATEMENTS;
  }

  /**
   * The end of {@code read?.a.b}, or the read in {@code read && b}, where the value goes on to a
   * place that has never had to take {@code undefined}.
   */
  private Optional<Node> passedOnOptionally(Node read) {
    if (field.hasStrictNulls() && isGivenByAnd(read)) {
      return Optional.of(read);
    }
    if (!field.hasStrictNulls() || read.accessedBy().filter(MemberAccess::isOptional).isEmpty()) {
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
  private boolean isBoundByAnd(MemberUse read) {
    return field.hasStrictNulls()
        && read instanceof MemberUse.InTemplate bound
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

  /** The reads that cannot become calls that compile. */
  public List<Located> lost() {
    return groups.stream().flatMap(group -> group.lost().stream()).toList();
  }

  /** The verdict for review, if a call would cost a message its translations. */
  public Optional<Verdict> doubt(Fix fix) {
    return Verdict.doubt(
        SignalReason.MESSAGE_ID_CHANGES,
        fix,
        groups.stream().flatMap(group -> group.untranslated().stream()).findFirst());
  }

  public void applyTo(Edits edits) {
    groups.forEach(group -> group.applyTo(edits));
    asserted.forEach(chain -> edits.suffix(chain, "!"));
    for (Declaration element : destructured) {
      Node pattern = element.parent();
      String constant = element.name() + " = this." + field.name() + "()";
      // The elements of one pattern go one after the other, so that the last one takes its place.
      edits.claim(pattern, element);
      if (pattern.children().size() == 1) {
        edits.replace(pattern.parent(), constant);
      } else {
        edits
            .remove(element)
            .addAfter(
                pattern.parent().parent().parent(),
                "const " + constant + edits.layout(element).semicolon());
      }
    }
  }
}
