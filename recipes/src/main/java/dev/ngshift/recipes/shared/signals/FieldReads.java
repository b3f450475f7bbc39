package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Turns the reads of an input or a query into calls that effects do not start to notice. */
public final class FieldReads {
  private final Snapshot snapshot;
  private final DecoratedField field;
  private final List<SignalReads> groups = new ArrayList<>();
  private final List<Declaration> destructured = new ArrayList<>();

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

      } else if (isTakenFromThis(code.node()) && !widened.test(read) && !isTracked(read)) {
        destructured.add((Declaration) code.node());
      } else {
        (widened.test(read) ? wider : same).add(read, code.node(), isTracked(read));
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
