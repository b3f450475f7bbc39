package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.InjectionContexts;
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
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.writes.ChangesHook;
import dev.ngshift.recipes.shared.writes.InputSettings;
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
  private final InputSettings settings;

  RequiredInput(FieldFamily family, List<MemberUse> reads, List<MemberUse> writes) {
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.family = family;
    this.reads = reads;
    this.settings = new InputSettings(snapshot, field.publicName(), writes);
  }

  /**
   * Whether it is declared required, and that has a meaning: only templates are held to it, so it
   * has none for a component that only code creates, and does not always give the input.
   */
  boolean isDeclared() {
    return field.flag("required")
        && (unsetByCode().findAny().isEmpty()
            || PublicApi.of(snapshot).exposes(field.owner())
            || !DirectiveUses.of(snapshot).withDescendants(field.owner()).isEmpty());
  }

  /** The creations outside specs that are not followed at once by a write of the input. */
  private Stream<Node> unsetByCode() {
    return Escapes.of(snapshot).creations(field.owner()).stream()
        .filter(use -> use.passedTo().filter(settings::follow).isEmpty());
  }

  private Optional<Call> creationBySpec(Node naming) {
    return naming
        .passedTo()
        .filter(call -> call.isInTest() && Specs.of(snapshot).does(call, Testing.CREATES));
  }

  /** The specs' creations after which the input can be read before it is set. */
  private List<Call> unsetBySpecs() {
    return namings()
        .flatMap(use -> creationBySpec(use).stream())
        .filter(
            call ->
                !settings.follow(call)
                    && renderedWithout(call.script()).isPresent()
                    && isReadIn(call.script()))
        .toList();
  }

  /** The variable of a fixture that can be given {@code undefined} for the input, unnoticed. */
  private Optional<Node> fixtureToFill(Call creation) {
    Node holder = creation.parent();
    Node statement =
        holder.is(Kind.VARIABLE_DECLARATION) ? holder.parent().parent() : holder.parent();
    return Optional.of(holder.children().get(0))
        .filter(
            name ->
                name instanceof Identifier
                    && statement.role() == Role.STATEMENTS
                    && (holder instanceof Binary || holder.is(Kind.VARIABLE_DECLARATION))
                    && Types.of(snapshot)
                        .typeOf(creation)
                        .is("@angular/core/testing", "ComponentFixture")
                    && field.member().initializer().isEmpty()
                    && field.option("transform").isEmpty()
                    && !new ChangesHook(snapshot, field.name()).reacts(field.owner()));
  }

  /** Has the specs that render without the input say so, as reading it would throw. */
  void setInSpecs(Edits edits) {
    for (Call creation : unsetBySpecs()) {
      Layout layout = edits.layout(creation);
      fixtureToFill(creation)
          .ifPresent(
              fixture ->
                  edits.addAfter(
                      creation.ancestor(at -> at.role() == Role.STATEMENTS).orElseThrow(),
                      fixture.text()
                          + ".componentRef.setInput("
                          + layout.string(field.publicName())
                          + ", undefined)"
                          + layout.semicolon()));
    }
  }

  /** Whether an input that is not declared required can be, as every instance gets it in time. */
  boolean isProven() {
    return family.fields().size() == 1
        && reads.stream().allMatch(family::isOwn)
        && !DirectiveUses.of(snapshot).withDescendants(field.owner()).isEmpty()
        && InputSettings.leavingAllUnset(snapshot, field.owner(), List.of(settings)).isEmpty()
        && earlyRead(step -> true).isEmpty()
        && reads.stream()
            .flatMap(read -> Triggers.of(snapshot).withOrigins(read).stream())
            .filter(trigger -> trigger.cause() != Cause.SPEC)
            .noneMatch(
                trigger ->
                    trigger.cause() == Cause.CONSTRUCTION
                        || trigger.hook().equals("ngOnDestroy")
                        || !trigger.onOneInstance()
                        || isForeign(trigger));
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
                    || Triggers.of(snapshot).withOwnEmissions(read, follow).stream()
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
        unsetBySpecs().stream()
            .filter(call -> fixtureToFill(call).isEmpty())
            .flatMap(call -> renderedWithout(call.script()).stream());
    return Stream.<Stream<? extends Located>>of(
            unbound,
            unsetByCode(),
            inSpecs,
            InjectionContexts.of(snapshot).constructionsOf(field.owner()).stream())
        .<Located>flatMap(places -> places)
        .findFirst();
  }

  /** The compiler has seen to a required input in every template but those of specs. */
  private boolean isUnchecked(DirectiveUses.Use use) {
    return use.isInTest() && namings().anyMatch(name -> name.file() == use.file());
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
    List<Node> sets = settings.in(spec).toList();
    Spec run = Specs.of(snapshot).spec(spec);
    Timeline setting = run.when(sets);
    return run.calls(Testing.CHECKS).stream()
        .<Node>map(render -> render.callee() instanceof MemberAccess name ? name.key() : render)
        .filter(render -> !setting.surelyBefore(render))
        .findFirst();
  }
}
