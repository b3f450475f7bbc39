package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.specs.Spec;
import dev.ngshift.engine.analysis.specs.SpecReach;
import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.specs.Timeline;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.angular.Templates;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Whether an input always has its value when it is read, as {@code input.required} insists. */
final class RequiredInput {
  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final List<MemberUse> reads;
  private final List<InstanceWrite> instanceWrites;

  RequiredInput(FieldFamily family, List<MemberUse> reads, List<InstanceWrite> instanceWrites) {
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.family = family;
    this.reads = reads;
    this.instanceWrites = instanceWrites;
  }

  /** Whether an input that is not declared required can be, as every instance gets it in time. */
  boolean isProven() {
    return family.fields().size() == 1
        && reads.stream().allMatch(family::isOwn)
        && !PublicApi.of(snapshot).exposes(field.owner())
        && Templates.of(snapshot).unread().isEmpty()
        && !DirectiveUses.of(snapshot).withDescendants(field.owner()).isEmpty()
        && creationWithout().isEmpty()
        && earlyRead(step -> true).isEmpty()
        && reads.stream()
            .flatMap(read -> Triggers.of(snapshot).withOrigins(read).stream())
            .filter(trigger -> trigger.cause() != Cause.SPEC)
            .noneMatch(
                trigger ->
                    trigger.cause() == Cause.CONSTRUCTION
                        || trigger.hook().equals("ngOnDestroy")
                        || !trigger.onOneInstance()
                        || isForeign(trigger))
        && namings().noneMatch(use -> Workspace.isTest(use.file().path()));
  }

  private boolean isForeign(Trigger trigger) {
    return trigger.path().stream().map(Step::routine).anyMatch(this::isForeign);
  }

  private boolean isForeign(Routine routine) {
    Optional<ClassDeclaration> owner =
        routine instanceof Routine.Bound bound
            ? Optional.of(bound.owner().declaration())
            : ((Routine.Code) routine).node().ancestor(ClassDeclaration.class);
    return owner.filter(Hierarchy.of(snapshot).relatives(field.owner())::contains).isEmpty();
  }

  /**
   * A read that some steps lead to while an instance is built, or while its inputs are being set.
   */
  Optional<MemberUse> earlyRead(Predicate<Step> follow) {
    return reads.stream()
        .filter(
            read ->
                isBoundBeforeItsElement(read)
                    || Triggers.of(snapshot).of(read, follow).stream()
                        .anyMatch(
                            it ->
                                it.cause() == Cause.CONSTRUCTION
                                    || (it.cause().handsOverValue()
                                        && it.entry().filter(this::isForeign).isEmpty())))
        .findFirst();
  }

  private boolean isBoundBeforeItsElement(MemberUse read) {
    return read instanceof MemberUse.InTemplate bound
        && !bound.binding().isHandler()
        && !family.isOwn(read)
        && bound.expression().children().get(0) instanceof Expr.Name reference
        && bound
            .binding()
            .variable(reference)
            .filter(
                variable ->
                    variable.owner() instanceof Element element
                        && read.start() < element.startTag().end()
                        && bound.binding().view().variables().contains(variable))
            .isPresent();
  }

  /** A place that creates an instance and may leave out an input that is read. */
  Optional<Located> unset() {
    return reads.isEmpty() ? Optional.empty() : creationWithout();
  }

  private Optional<Located> creationWithout() {
    Stream<DirectiveUses.Use> unbound =
        DirectiveUses.of(snapshot).withDescendants(field.owner()).stream()
            .filter(
                use ->
                    !use.sets(field.publicName()) && (!field.flag("required") || isUnchecked(use)));
    Stream<Node> inSpecs =
        namings()
            .filter(
                use ->
                    use.passedTo()
                        .filter(call -> call.methodName().equals("createComponent"))
                        .isPresent())
            .map(Node::script)
            .distinct()
            .flatMap(spec -> renderedWithout(spec).filter(render -> isReadIn(spec)).stream());
    return Stream.<Stream<? extends Located>>of(
            unbound, Escapes.of(snapshot).creations(field.owner()).stream(), inSpecs)
        .<Located>flatMap(places -> places)
        .findFirst();
  }

  /** The compiler has seen to a required input in every template but those of specs. */
  private boolean isUnchecked(DirectiveUses.Use use) {
    return Workspace.isTest(use.file().path())
        && namings().anyMatch(name -> name.file() == use.file());
  }

  private boolean isReadIn(Script spec) {
    return reads.stream().anyMatch(new SpecReach(snapshot, spec, field.owner())::includes);
  }

  private Stream<Node> namings() {
    return Hierarchy.of(snapshot).withDescendants(field.owner()).stream()
        .flatMap(type -> References.of(snapshot).uses(type).stream());
  }

  /**
   * A {@code detectChanges} that neither its own function nor a {@code beforeEach} has set the
   * input for.
   */
  private Optional<Node> renderedWithout(Script spec) {
    List<Node> sets =
        Stream.concat(
                instanceWrites.stream()
                    .map(InstanceWrite::assignment)
                    .filter(write -> write.script() == spec),
                spec.mentions(field.publicName()).stream()
                    .flatMap(
                        name ->
                            name
                                .passedTo()
                                .filter(call -> call.methodName().equals("setInput"))
                                .stream()))
            .<Node>map(node -> node)
            .toList();
    Spec run = Specs.of(snapshot).spec(spec);
    Timeline setting = run.when(sets);
    return run.calls(Testing.CHECKS).stream()
        .<Node>map(render -> render.callee() instanceof MemberAccess name ? name.key() : render)
        .filter(render -> !setting.surelyBefore(render))
        .findFirst();
  }
}
