package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.CreatedInstances;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.analysis.views.OwnChecks;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.analysis.views.StaleViews;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.UnreadFiles;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.Verdict;
import dev.ngshift.recipes.shared.writes.SignalWrite;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An input that code outside specs assigns, and that has no {@code Change} output. A model holds a
 * value as the field did: the last of binding and assignment wins. The output that comes with it
 * has no listener.
 */
record SelfAssignedInput(DecoratedField input, List<MemberUse> writes) {
  /** The input as such a one, if every write can become a call of {@code set}. */
  static Optional<SelfAssignedInput> of(FieldFamily family, List<MemberUse> writes) {
    DecoratedField input = family.first();
    return Optional.of(new SelfAssignedInput(input, writes))
        .filter(
            it ->
                writes.stream()
                        .anyMatch(
                            write ->
                                family.isOwn(write) || opening(input.snapshot(), write).isPresent())
                    && input.option("transform").isEmpty()
                    && it.calls().allMatch(SignalWrite::fits)
                    && !it.isOutputTaken()
                    && writes.stream().noneMatch(it::wouldThrowOrLoop));
  }

  /** The call that has opened, in the same turn, the dialog whose component a write is to. */
  static Optional<Call> opening(Snapshot snapshot, MemberUse write) {
    return write.syntax() instanceof MemberAccess access && !write.isInTest()
        ? CreatedInstances.of(snapshot)
            .openingOf(access.receiver())
            .filter(
                call ->
                    Routine.around(call).equals(Routine.around(access))
                        && Timing.within(call) == Timing.within(access))
        : Optional.empty();
  }

  /** Whether a template that cannot be read, or a DOM event of that name, may meet the output. */
  boolean mayBeHeard() {
    String output = input.publicName() + "Change";
    return Templates.of(snapshot()).unread().stream()
            .anyMatch(it -> UnreadFiles.find(it.span(), output).isPresent())
        || snapshot().scriptsMentioning(output).stream()
            .flatMap(script -> script.mentions(output).stream())
            .anyMatch(StringLiteral.class::isInstance);
  }

  Stream<SignalWrite> calls() {
    return writes.stream().map(write -> SignalWrite.of(snapshot(), input.member(), write));
  }

  private Snapshot snapshot() {
    return input.snapshot();
  }

  private boolean isOutputTaken() {
    String output = input.publicName() + "Change";
    return Hierarchy.of(snapshot()).withDescendants(input.owner()).stream()
            .flatMap(type -> Declarables.of(snapshot()).get(type).stream())
            .anyMatch(directive -> directive.outputs().containsKey(output))
        || DirectiveUses.of(snapshot()).withDescendants(input.owner()).stream()
            .anyMatch(
                use ->
                    use.element().attribute(Attribute.Form.EVENT, output).isPresent()
                        || use.element()
                            .attribute(Attribute.Form.TWO_WAY, input.publicName())
                            .isPresent());
  }

  /** A template writes only in its listeners. */
  private boolean wouldThrowOrLoop(MemberUse write) {
    return write instanceof MemberUse.InCode && !Triggers.of(snapshot()).tracking(write).isEmpty();
  }

  /**
   * The verdict for review, if a call of {@code set} does more or less than one of the assignments.
   */
  Optional<Verdict> doubt(Fix fix) {
    return Verdict.anyOf(
        List.of(
            Verdict.doubt(
                InputReason.MODEL_REFRESHES_VIEW,
                fix,
                uses().flatMap(this::silentStarts).findFirst()),
            Verdict.doubt(
                InputReason.MODEL_SET_AFTER_DESTRUCTION,
                fix,
                uses()
                    .flatMap(use -> new LateWrites(snapshot()).causeOf(use).stream())
                    .findFirst())));
  }

  /** The writes, but for those that come before a dialog's first check. */
  private Stream<MemberUse> uses() {
    return writes.stream().filter(write -> opening(snapshot(), write).isEmpty());
  }

  /**
   * Where a write starts after which Angular would not have checked the view. A spec asks for its
   * checks itself.
   */
  private Stream<Located> silentStarts(MemberUse write) {
    Stream<Located> starts =
        new Construction(snapshot()).makes(write)
            ? Stream.empty()
            : writerOf(write)
                .map(
                    owner ->
                        new OwnChecks(snapshot(), owner, false)
                            .silentStarts(write, true).stream()
                                .filter(start -> !isCheckedByZone(owner, write, start))
                                .map(SilentStart::place))
                .orElse(Stream.of(write));
    return starts.filter(start -> !start.isInTest());
  }

  /** With zone.js, a check of all eager views follows each task. */
  private boolean isCheckedByZone(AngularClass writer, MemberUse write, SilentStart start) {
    StaleViews stale = new StaleViews(snapshot());
    Predicate<String> provided =
        name -> !References.of(snapshot()).uses("@angular/core", name).isEmpty();
    boolean hasZone =
        Stream.of("provideZonelessChangeDetection", "provideExperimentalZonelessChangeDetection")
                .noneMatch(provided)
            && (!snapshot().version().atLeast(21, 0)
                || provided.test("provideZoneChangeDetection"));
    return hasZone
        && start.sort() != SilentStart.Sort.AFTER_THE_CHECK
        && Hierarchy.of(snapshot()).withDescendants(writer.declaration()).stream()
            .flatMap(type -> AngularClasses.of(snapshot()).get(type).stream())
            .allMatch(type -> stale.onPushAround(new ShownView.Part(type, true)).isEmpty())
        && stale.outsideZone(write).isEmpty();
  }

  /** The directive that makes a write to itself. */
  private Optional<AngularClass> writerOf(MemberUse write) {
    if (write instanceof MemberUse.InTemplate bound) {
      return Optional.of(bound.owner())
          .filter(
              owner ->
                  bound.expression() instanceof Expr.Name
                      || bound.expression().children().get(0) instanceof Expr.This);
    }
    return Optional.of((MemberAccess) write.syntax())
        .filter(MemberAccess::isOnThis)
        .flatMap(access -> access.ancestor(ClassDeclaration.class))
        .flatMap(AngularClasses.of(snapshot())::get);
  }
}
