package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.Emit;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.SignalReads;
import dev.ngshift.recipes.shared.writes.SignalWrite;
import java.util.List;
import java.util.Optional;

/** An input that its class assigns, with the output that reports those changes. */
final class ModelPair {
  private final Snapshot snapshot;
  private final DecoratedField input;
  private final Declaration output;
  private final List<MemberUse> writes;
  private final List<MemberUse> emits;

  private ModelPair(DecoratedField input, Declaration output, List<MemberUse> writes) {
    this.snapshot = input.snapshot();
    this.input = input;
    this.output = output;
    this.writes = writes;
    this.emits = MemberUses.of(snapshot).of(output);
  }

  /**
   * The pair, if there is one and every write and every use of the output has a form in {@code
   * model()}.
   */
  static Optional<ModelPair> of(FieldFamily family, List<MemberUse> writes) {
    DecoratedField input = family.first();
    Snapshot snapshot = input.snapshot();
    return input.owner().members().stream()
        .filter(
            member ->
                family.fields().size() == 1
                    && input.option("transform").isEmpty()
                    && Declarables.of(snapshot)
                        .publicName(member, false)
                        .equals(Optional.of(input.publicName() + "Change")))
        .filter(
            member ->
                member
                    .initializer()
                    .flatMap(
                        value ->
                            Symbols.of(snapshot)
                                .callTo(value, "@angular/core", "EventEmitter")
                                .filter(call -> call.arguments().isEmpty())
                                .or(
                                    () ->
                                        Symbols.of(snapshot)
                                            .callTo(value, "@angular/core", "output")))
                    .isPresent())
        .filter(
            member ->
                MemberUses.of(snapshot).family(member).size() == 1
                    && Escapes.of(snapshot).contracts(member).isEmpty())
        .findFirst()
        .map(output -> new ModelPair(input, output, writes))
        .filter(
            pair ->
                writes.stream()
                        .allMatch(write -> SignalWrite.of(snapshot, input.member(), write).fits())
                    && pair.emits.stream()
                        .allMatch(use -> use.certain() && emitted(use).isPresent())
                    && pair.emitsInputsType());
  }

  Declaration output() {
    return output;
  }

  /** The reads that go with an {@code emit} which the write before it now does. */
  boolean drops(MemberUse read) {
    return emits.stream()
        .filter(this::repeatsWrite)
        .anyMatch(emit -> emitted(emit).orElseThrow().contains(read));
  }

  private boolean emitsInputsType() {
    Types types = Types.of(snapshot);
    Type emitted =
        output
            .type()
            .or(output::initializer)
            .flatMap(holder -> holder.child(Role.TYPE_ARGUMENTS))
            .map(types::written)
            .orElse(Type.Opaque.UNKNOWN);
    Type held = types.declared(input.member());
    // A parent's listener must accept all that the model can hold.
    return emitted == Type.Opaque.UNKNOWN
        || (input.hasStrictNulls()
            ? emitted.equals(held)
            : emitted.nonNull().equals(held.nonNull()));
  }

  /** The value of {@code output.emit(value)}, where the use is that. */
  private static Optional<Located> emitted(MemberUse use) {
    return Emit.of(use).flatMap(Emit::value);
  }

  /** Whether an emit is a statement that follows a write in its block, with the same value. */
  private boolean repeatsWrite(MemberUse emit) {
    String value = emitted(emit).orElseThrow().text();
    for (MemberUse write : writes.stream().filter(it -> it.file() == emit.file()).toList()) {
      if (write instanceof MemberUse.InCode written && emit instanceof MemberUse.InCode code) {
        Node change = written.node().parent();
        Node statement = code.node().parent().parent().parent();
        if (statement.is(Kind.EXPRESSION_STATEMENT)
            && statement.parent() == change.parent().parent()
            && change.start() < statement.start()
            && (value.equals(write.text())
                || (change instanceof Binary binary
                    && binary.operator() == Kind.EQUALS_TOKEN
                    && binary.right() instanceof Identifier
                    && value.equals(binary.right().text())))) {
          return true;
        }
      } else if (write instanceof MemberUse.InTemplate written
          && emit instanceof MemberUse.InTemplate bound
          && written.binding().expression() == bound.binding().expression()
          && written.parent().orElse(null) instanceof Expr.Assignment assignment
          && bound.binding().expression() instanceof Expr.Chain chain
          && chain.statements().size() == 2
          && chain.statements().get(0) == assignment
          && chain.statements().get(1).start() == emit.start()
          && (value.equals(write.text()) || value.equals(assignment.value().text()))) {
        return true;
      }
    }
    return false;
  }

  /** States the edits to the writes and the output, which must follow those to the reads. */
  void state(Edits edits) {

    edits.remove(output);
    writes.forEach(write -> SignalWrite.of(snapshot, input.member(), write).state(edits));
    for (MemberUse emit : emits) {
      if (!repeatsWrite(emit)) {
        SignalReads.rename(emit, input.name(), edits::replace);
        edits.replace(Emit.of(emit).orElseThrow().method(), "set");
      } else if (emit instanceof MemberUse.InTemplate bound) {
        List<Expr> statements = bound.binding().expression().children();
        edits.replace(
            emit.span().source().span(statements.get(0).end(), statements.get(1).end()), "");
      } else {
        edits.remove(((MemberUse.InCode) emit).node().parent().parent().parent());
      }
    }
  }
}
