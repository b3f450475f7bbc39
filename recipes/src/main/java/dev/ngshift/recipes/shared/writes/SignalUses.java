package dev.ngshift.recipes.shared.writes;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Objection;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.SignalReads;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The reads and writes of a field, as those of a signal. */
public final class SignalUses {
  private final Snapshot snapshot;
  private final Declaration field;
  private final List<MemberUse> reads;
  private final List<MemberUse> writes;
  private final List<SignalReads> calls;

  public SignalUses(Snapshot snapshot, Declaration field) {
    this(snapshot, field, field.name(), MemberUses.of(snapshot).of(field));
  }

  /** For some of the uses, whose reads get the signal's name. */
  public SignalUses(Snapshot snapshot, Declaration field, String name, List<MemberUse> uses) {
    this.snapshot = snapshot;
    this.field = field;

    this.reads = uses.stream().filter(it -> !it.isWrite()).toList();
    this.writes = uses.stream().filter(MemberUse::isWrite).toList();
    SignalReads same = new SignalReads(snapshot, name, field.type()).changedBy(this::mayChange);
    SignalReads wider =
        new SignalReads(snapshot, name, field.type()).changedBy(this::mayChange).widened();
    boolean nullable =
        field.isOptional() || type().alternatives().stream().anyMatch(Type::isNullish);
    for (MemberUse read : reads) {
      (nullable && followsWrite(read) ? wider : same)
          .add(
              read,
              read.syntax(),
              read instanceof MemberUse.InCode && Triggers.of(snapshot).isTracked(read));
    }
    this.calls = List.of(same, wider);
  }

  public List<MemberUse> reads() {
    return reads;
  }

  public List<MemberUse> writes() {
    return writes;
  }

  private Type type() {
    return Types.of(snapshot).declared(field);
  }

  /** An assignment narrows the reads after it, and a call of {@code set} does not. */
  private boolean followsWrite(MemberUse read) {
    return read.syntax() instanceof Node node
        && writes.stream()
            .anyMatch(
                write ->
                    write.syntax() instanceof Node target
                        && Routine.around(target).equals(Routine.around(node))
                        && target.parent().end() <= node.start());
  }

  /** Whether a local that holds the value could be stale after a node. */
  private boolean mayChange(Node node) {
    return (node instanceof Call || (node instanceof MemberAccess && node.isWritten()))
        && (node.isInTest()
            || Effects.of(snapshot)
                .ofCode(Triggers.effectOf(node))
                .first(
                    it ->
                        it.is(Touch.Sort.UNKNOWN)
                            || it.is(Touch.Sort.NOTIFIES)
                            || it.is(Touch.Sort.ENDS)
                            || (it.is(Touch.Sort.WRITES_STATE)
                                && it.state().filter(field::equals).isPresent()))
                .isPresent());
  }

  public Optional<Objection> obstacle(Reason forWrites) {
    boolean several = type().nonNull() instanceof Type.Several;
    return writes.stream()
        .filter(it -> !writeOf(it).fits() || writes.stream().anyMatch(other -> endsWith(it, other)))
        .findFirst()
        .map(it -> new Objection(forWrites, it))
        .or(
            () ->
                Stream.concat(
                        calls.stream().flatMap(it -> it.lost().stream()),
                        reads.stream()
                            .filter(
                                it ->
                                    followsWrite(it)
                                        && !it.isInTest()
                                        && (several
                                            || SignalReads.needsOneLiteral(snapshot, field, it))))
                    .findFirst()
                    .map(it -> new Objection(FieldReason.READ_CANNOT_BECOME_CALL, it)));
  }

  /** Two brackets that close at one offset would count as one edit. */
  private static boolean endsWith(MemberUse write, MemberUse other) {
    return write != other
        && write.syntax() instanceof Node first
        && other.syntax() instanceof Node second
        && first.parent().contains(second)
        && first.parent().end() == second.parent().end();
  }

  private SignalWrite writeOf(MemberUse write) {
    return write instanceof MemberUse.InTemplate bound
        ? new TemplateWrite(snapshot, field, bound)
        : new CodeWrite(snapshot, field, (Node) write.syntax());
  }

  public Stream<MemberUse> untranslated() {
    return calls.stream().flatMap(it -> it.untranslated().stream());
  }

  /** The writes come last, as their brackets close after the calls in their values. */
  public void state(Edits edits) {
    calls.forEach(it -> it.applyTo(edits));
    reads.forEach(read -> TemplateWrite.claimEnd(edits, read, field));
    writes.forEach(write -> writeOf(write).state(edits));
  }
}
