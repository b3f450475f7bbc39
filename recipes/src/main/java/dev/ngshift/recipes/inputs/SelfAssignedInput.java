package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Construction;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.views.OwnChecks;
import dev.ngshift.engine.analysis.views.SilentStart;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An input that its own class assigns, and that has no {@code Change} output. A model holds a value
 * as the field did: the last of binding and assignment wins. The output that comes with it has no
 * listener.
 */
record SelfAssignedInput(DecoratedField input, List<ModelWrite> writes) {
  /** The input as such a one, if every write can become a call of {@code set}. */
  static Optional<SelfAssignedInput> of(FieldFamily family, List<MemberUse> writes) {
    DecoratedField input = family.first();
    return Optional.of(
            new SelfAssignedInput(
                input, writes.stream().map(use -> new ModelWrite(input, use)).toList()))
        .filter(
            it ->
                writes.stream().anyMatch(family::isOwn)
                    && input.option("transform").isEmpty()
                    && it.writes.stream().allMatch(ModelWrite::canBecomeCall)
                    && !it.isOutputTaken()
                    && writes.stream().noneMatch(it::wouldThrowOrLoop));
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
    return Verdict.doubt(
            InputReason.MODEL_REFRESHES_VIEW, fix, uses().flatMap(this::silentStarts).findFirst())
        .or(
            () ->
                Verdict.doubt(
                    InputReason.MODEL_SET_AFTER_DESTRUCTION,
                    fix,
                    uses()
                        .flatMap(use -> new LateWrites(snapshot()).causeOf(use).stream())
                        .findFirst()))
        .or(
            () ->
                Verdict.doubt(
                    InputReason.MODEL_CANCELS_NO_EVENT,
                    fix,
                    writes.stream()
                        .filter(ModelWrite::mayCancelEvent)
                        .map(ModelWrite::use)
                        .findFirst()));
  }

  private Stream<MemberUse> uses() {
    return writes.stream().map(ModelWrite::use);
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
                            .silentStarts(write, true).stream().map(SilentStart::place))
                .orElse(Stream.of(write));
    return starts.filter(start -> !Workspace.isTest(start.file().path()));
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
