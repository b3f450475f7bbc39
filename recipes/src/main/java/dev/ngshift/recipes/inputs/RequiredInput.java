package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.Placements;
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
import dev.ngshift.engine.model.angular.Templates;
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
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.writes.ChangesHook;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Whether an input always has its value when it is read, as {@code input.required} insists. */
final class RequiredInput {
  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final List<MemberUse> reads;
  private final List<MemberUse> writes;

  RequiredInput(FieldFamily family, List<MemberUse> reads, List<MemberUse> writes) {
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.family = family;
    this.reads = reads;
    this.writes = writes;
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
        .filter(use -> use.passedTo().filter(this::isFollowedByWrite).isEmpty());
  }

  /** Whether the statements after a creation set the input before they call anything else. */
  private boolean isFollowedByWrite(Call creation) {
    Node statement = creation.ancestor(at -> at.role() == Role.STATEMENTS).orElse(creation);
    for (Node next : statement.parent().children(Role.STATEMENTS)) {
      if (next.start() > creation.start()) {
        Node done = next.is(Kind.EXPRESSION_STATEMENT) ? next.get(Role.EXPRESSION) : next;
        if (settings(creation.script()).anyMatch(done::equals)) {
          return true;
        }
        if (!(done instanceof Binary || done.is(Kind.VARIABLE_STATEMENT) || isSetInput(done))) {
          return false;
        }
      }
    }
    return false;
  }

  /** The assignments to the input in a file, and the calls of {@code setInput} with its name. */
  private Stream<Node> settings(Script script) {
    return Stream.concat(
        writes.stream()
            .flatMap(
                write ->
                    write.syntax() instanceof Node target && target.script() == script
                        ? Stream.of(target.parent())
                        : Stream.empty()),
        script.mentions(field.publicName()).stream()
            .filter(StringLiteral.class::isInstance)
            .flatMap(name -> name.passedTo().stream())
            .filter(this::isSetInput));
  }

  private boolean isSetInput(Node code) {
    return code instanceof Call call && Specs.of(snapshot).does(call, Testing.SETS_INPUT);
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
                !isFollowedByWrite(call)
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
        && !PublicApi.of(snapshot).exposes(field.owner())
        && Templates.of(snapshot).unread().stream()
            .allMatch(
                it ->
                    Workspace.isTest(it.span().file().path())
                        && namings().noneMatch(use -> use.file() == it.span().file()))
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
        && namings()
            .filter(use -> Workspace.isTest(use.file().path()) && !use.isInType())
            .allMatch(this::isSetOrOnlyListed);
  }

  /** A spec that declares or imports the class leaves its creation to templates. */
  private boolean isSetOrOnlyListed(Node naming) {
    return creationBySpec(naming)
        .map(this::isFollowedByWrite)
        .orElseGet(
            () ->
                new Placements(snapshot)
                    .from(naming).stream()
                        .map(Placements::keyOf)
                        .allMatch(Set.of("declarations", "imports")::contains));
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
        unsetBySpecs().stream()
            .filter(call -> fixtureToFill(call).isEmpty())
            .flatMap(call -> renderedWithout(call.script()).stream());
    return Stream.<Stream<? extends Located>>of(unbound, unsetByCode(), inSpecs)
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
    List<Node> sets = settings(spec).toList();
    Spec run = Specs.of(snapshot).spec(spec);
    Timeline setting = run.when(sets);
    return run.calls(Testing.CHECKS).stream()
        .<Node>map(render -> render.callee() instanceof MemberAccess name ? name.key() : render)
        .filter(render -> !setting.surelyBefore(render))
        .findFirst();
  }
}
