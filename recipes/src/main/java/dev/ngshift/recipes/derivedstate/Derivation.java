package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.objects.Term;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.Reason;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.signals.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields that one setter or hook calculates, with what holds for both: each formula must be a
 * function of the inputs that ran it.
 */
final class Derivation {
  private final Snapshot snapshot;
  private final Body body;
  final List<DerivedField> fields;

  /**
   * Works out the formulas.
   *
   * @param passes accepts the conditions that only ask which inputs have changed
   * @param triggers gives the inputs whose changes run a field's assignments
   * @param replaced the code that goes, beside the body
   */
  Derivation(
      Snapshot snapshot,
      Body body,
      Predicate<Node> passes,
      Function<Declaration, List<Declaration>> triggers,
      List<FunctionLike> replaced) {
    this.snapshot = snapshot;
    this.body = body;
    List<FunctionLike> gone = Stream.concat(body.functions.stream(), replaced.stream()).toList();
    this.fields =
        body.fields().stream()
            .map(
                it ->
                    new DerivedField(
                        snapshot,
                        new DerivedMember(snapshot, it, gone),
                        Formula.of(it, body.actions, passes),
                        triggers.apply(it)))
            .toList();
  }

  Optional<DerivedField> get(Declaration field) {
    return fields.stream().filter(it -> it.field() == field).findFirst();
  }

  private Calculation of(List<Node> code) {
    return new Calculation(
        snapshot, Footprint.of(code.stream().map(Effects.of(snapshot)::ofCode).toList()));
  }

  /**
   * Whether a touch is the read of a field that is derived here too, or of the hook's parameter.
   */
  private boolean isRewritten(Touch touch) {
    return touch.is(Touch.Sort.READS_STATE)
        && Stream.of(touch.place(), touch.entry())
            .anyMatch(
                it ->
                    body.functions.stream().anyMatch(code -> code.contains(it))
                        && body.fieldAt(it).isPresent());
  }

  Optional<Verdict> obstacle(Function<Declaration, String> names) {
    Calculation all = of(body.calculations);
    return new Calculation(
            snapshot, all.footprint().without(it -> isRewritten(it) || asksForChange(it)))
        .obstacle()
        .or(
            () ->
                Verdict.refusal(
                    DerivedReason.DEPENDS_ON_PLAIN_STATE, body.readTooSoon().stream().toList()))
        .or(
            () ->
                Verdict.refusal(
                    DerivedReason.MEMBER_CANNOT_BE_DERIVED,
                    fields.stream()
                        .filter(
                            it -> !it.isPlain() || hidesConstant(it) || leavesConstantUnused(it))
                        .map(DerivedField::field)
                        .toList()))
        .or(
            () ->
                Verdict.refusal(
                    DerivedReason.MEMBER_CANNOT_BE_DERIVED,
                    fields.stream()
                        .flatMap(it -> it.uses().writes.stream())
                        .filter(this::isDerivedElsewhere)
                        .toList()))
        .or(
            () ->
                Verdict.refusal(
                    DerivedReason.DERIVED_FIELD_IS_ASSIGNED,
                    fields.stream()
                        .flatMap(this::sources)
                        .flatMap(it -> it.uses().writes.stream())
                        .toList()))
        .or(
            () ->
                fields.stream()
                    .flatMap(it -> it.uses().obstacle(names.apply(it.field())).stream())
                    .findFirst());
  }

  private boolean asksForChange(Touch touch) {
    FunctionLike hook = body.functions.get(0);
    return touch.is(Touch.Sort.READS_STATE)
        && hook.is(Kind.METHOD_DECLARATION)
        && hook.contains(touch.place())
        && hook.parameters().stream()
            .anyMatch(it -> Term.of(touch.place()).root().name().equals(it.name()));
  }

  /**
   * A statement may declare constants for several fields, which a compiler may not allow unused.
   */
  private boolean leavesConstantUnused(DerivedField field) {
    return field.formula().code().stream()
            .filter(it -> it.is(Kind.VARIABLE_STATEMENT))
            .flatMap(
                it ->
                    it.children().stream()
                        .flatMap(list -> list.children(Declaration.class).stream()))
            .anyMatch(
                constant ->
                    !field.formula().needs(constant)
                        || (!FormulaText.isPlainPattern(constant.get(Role.NAME))
                            && constant.get(Role.NAME).descendants(Declaration.class).stream()
                                .anyMatch(it -> !field.formula().needs(it))))
        && CompilerSettings.of(snapshot, field.field()).flag("noUnusedLocals");
  }

  /** Constants of several blocks and methods come to stand in one function. */
  private boolean hidesConstant(DerivedField field) {
    Map<String, Set<Optional<Identifier>>> meanings =
        field.formula().code().stream()
            .flatMap(
                code ->
                    code.descendants(Identifier.class).stream()
                        .filter(
                            name ->
                                name.isReference()
                                    && LexicalScopes.declarationOf(name)
                                        .filter(code::contains)
                                        .isEmpty()))
            .collect(
                Collectors.groupingBy(
                    Identifier::name,
                    Collectors.mapping(LexicalScopes::declarationOf, Collectors.toSet())));
    return meanings.values().stream().anyMatch(it -> it.size() > 1);
  }

  /** Which of two such writes comes last is decided by the order of a template's attributes. */
  private boolean isDerivedElsewhere(MemberUse write) {
    return Triggers.of(snapshot).of(write).stream()
        .anyMatch(
            it ->
                it.cause() == Cause.INPUT
                    || it.cause() == Cause.CONSTRUCTION
                    || it.hook().equals("ngOnChanges"));
  }

  /** The other fields that one is calculated from. */
  private Stream<DerivedField> sources(DerivedField field) {
    return field.formula().code().stream()
        .flatMap(it -> it.descendants(MemberAccess.class).stream())
        .flatMap(it -> body.fieldAt(it).flatMap(this::get).stream());
  }

  /** Everything that a field's value is calculated by, that of its sources included. */
  private Calculation calculationOf(DerivedField field) {
    return of(
        Closure.<DerivedField>of(List.of(field), it -> sources(it).toList()).stream()
            .flatMap(it -> it.formula().code().stream())
            .toList());
  }

  /**
   * The verdict for review, if a signal would differ from its field.
   *
   * @param isRead accepts the inputs that a formula reads other than as signals
   */
  Optional<Verdict> doubt(Fix fix, BiPredicate<DerivedField, Declaration> isRead) {
    return Verdict.anyOf(
        List.of(
            first(
                DerivedReason.KEEPS_EARLIER_VALUE,
                fix,
                it ->
                    it.formula().parts().contains(new Formula.Kept())
                        ? it.formula().code().stream().findFirst()
                        : Optional.empty()),
            first(DerivedReason.SAMPLES_OTHER_SIGNAL, fix, this::sampled),
            first(
                DerivedReason.SOURCE_CHANGES_IN_PLACE,
                fix,
                it ->
                    new Calculation(
                            snapshot,
                            of(it.formula().code()).footprint().without(this::asksForChange))
                        .changeInPlace()),
            first(DerivedReason.RESULT_IS_SHARED, fix, it -> sharing(it, isRead)),
            fields.stream().flatMap(it -> it.uses().doubt(fix).stream()).findFirst()));
  }

  private Optional<Verdict> first(
      Reason reason, Fix fix, Function<DerivedField, Optional<? extends Located>> cause) {
    return Verdict.doubt(
        reason, fix, fields.stream().<Located>flatMap(it -> cause.apply(it).stream()).findFirst());
  }

  private Optional<? extends Located> sampled(DerivedField field) {
    Calculation calculation = calculationOf(field);
    return calculation
        .signals()
        .filter(it -> !calculation.follows(it, field.triggers()))
        .<Located>map(it -> it)
        .findFirst()
        .or(
            () ->
                sources(field)
                    .filter(it -> !field.triggers().containsAll(it.triggers()))
                    .map(DerivedField::field)
                    .findFirst());
  }

  /** An object was made anew for each trigger, and a computed makes it only for those it reads. */
  private Optional<Located> sharing(
      DerivedField field, BiPredicate<DerivedField, Declaration> isRead) {
    SharedResult result = new SharedResult(snapshot);
    List<Declaration> read =
        calculationOf(field).signals().flatMap(it -> it.state().stream()).toList();
    boolean asOften =
        field.isLinked()
            || field.triggers().stream()
                .allMatch(it -> read.contains(it) || isRead.test(field, it));
    return !asOften
            && field.formula().parts().stream()
                .anyMatch(
                    it -> it instanceof Formula.Value value && result.mayBeNew(value.expression()))
        ? result.noticedAt(field.uses().reads)
        : Optional.empty();
  }

  /** Whether a field's value depends on some reference, through other fields too. */
  boolean mentions(DerivedField field, Predicate<Node> reference) {
    return Closure.<DerivedField>of(List.of(field), it -> sources(it).toList()).stream()
        .flatMap(it -> it.formula().code().stream())
        .flatMap(it -> it.descendants().stream())
        .anyMatch(reference);
  }

  /** A use of a member that can come before the inputs are set, or between two of them. */
  Optional<Located> earlyUse(List<MemberUse> uses) {
    return uses.stream()
        .filter(
            use ->
                Triggers.of(snapshot).withOrigins(use).stream()
                    .anyMatch(
                        it ->
                            it.cause() == Cause.CONSTRUCTION
                                || it.cause() == Cause.INPUT
                                || (it.cause() == Cause.RENDER && !it.onOneInstance())))
        .<Located>map(it -> it)
        .findFirst();
  }

  boolean needsLinkedSignal() {
    return fields.stream().anyMatch(DerivedField::isLinked);
  }

  /** Replaces a field's declaration, with the comments of the assignments above it. */
  void declare(Edits edits, DerivedField field, String declaration) {
    String comments =
        body.assignments.stream()
            .filter(it -> it.field() == field.field())
            .map(it -> NewFields.commentsOf(it.code().parent()))
            .collect(Collectors.joining());
    edits.replace(
        field.field(),
        Indentation.indent(
            comments + declaration + edits.layout(field.field()).semicolon(),
            field.field().file().indentAt(field.field().start())));
  }
}
