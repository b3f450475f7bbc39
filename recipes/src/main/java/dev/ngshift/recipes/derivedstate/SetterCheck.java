package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.execution.InjectionContexts;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Identifiers;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.AngularClass;
import dev.ngshift.engine.model.angular.AngularClasses;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.Verdict;
import dev.ngshift.recipes.shared.writes.ChangesHook;
import dev.ngshift.recipes.shared.writes.InputSettings;
import dev.ngshift.recipes.shared.writes.InstanceWrite;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges one input's setter that assigns fields, and builds its fix. */
final class SetterCheck {
  private final Snapshot snapshot;
  private final DecoratedField input;
  private final Body body;
  private final FunctionLike setter;
  private final Optional<FunctionLike> getter;
  private final Derivation derivation;
  private final DerivedMember accessor;

  /** Why the input may have no value when a field is read; empty if it always has one. */
  private final Optional<Located> unset;

  /** The field that the getter gives, and the one that the input itself can stand for. */
  private final Optional<DerivedField> exposed;

  private final Optional<DerivedField> copy;

  SetterCheck(DecoratedField input, Body body) {
    this.snapshot = input.snapshot();
    this.input = input;
    this.body = body;
    this.setter = body.functions.get(0);
    this.getter =
        input.owner().children(FunctionLike.class).stream()
            .filter(it -> it.is(Kind.GET_ACCESSOR) && it.name().equals(input.name()))
            .findFirst();
    this.derivation =
        new Derivation(
            snapshot, body, condition -> false, field -> List.of(setter), getter.stream().toList());
    this.accessor = new DerivedMember(snapshot, getter.orElse(setter), body.functions);
    this.unset =
        InputSettings.leavingAllUnset(
                snapshot,
                input.owner(),
                List.of(new InputSettings(snapshot, input.publicName(), accessor.writes)))
            .or(
                () ->
                    derivation.earlyUse(
                        Stream.concat(
                                accessor.reads.stream(),
                                derivation.fields.stream().flatMap(it -> it.uses().reads.stream()))
                            .toList()));
    this.exposed = getter.map(body::behindGetter).flatMap(derivation::get);
    this.copy =
        derivation.fields.stream()
            .filter(it -> exposed.map(it::equals).orElse(true) && isCopy(it))
            .findFirst();
  }

  private Parameter parameter() {
    return setter.parameters().get(0);
  }

  private boolean isParameter(Node name) {
    return name instanceof Identifier identifier
        && identifier.isReference()
        && LexicalScopes.declarationOf(identifier)
            .filter(it -> it.parent() == parameter())
            .isPresent();
  }

  private boolean isCopy(DerivedField field) {
    return field.formula() instanceof Formula.Value value
        && isParameter(value.expression())
        && !field.isLinked()
        && (unset.isEmpty()
            || field.field().initializer().isEmpty()
            || derivation.fields.size() == 1)
        && Set.of(valueType(), valueType() + " | undefined").contains(field.typeText())
        && (unset.isPresent() || field.typeText().equals(valueType()));
  }

  private String valueType() {
    return parameter()
        .type()
        .or(() -> getter.flatMap(Declaration::type))
        .map(Indentation::dedent)
        .orElse("any");
  }

  /** An input that stands for a field which others can see takes its name. */
  private String inputName() {
    if (getter.isPresent() && copy.isEmpty()) {
      return Identifiers.firstFree(
          List.of(input.name() + "Input"),
          name -> Hierarchy.of(snapshot).isMemberNameTaken(input.owner(), name));
    }
    return copy.map(DerivedField::field)
        .filter(it -> getter.isEmpty() && !it.isPrivate() && !it.name().startsWith("_"))
        .map(Declaration::name)
        .orElse(input.name());
  }

  /** The field behind the getter takes the getter's name, unless it has writes to keep. */
  private boolean replacesGetter() {
    return exposed.filter(it -> !it.isLinked()).isPresent();
  }

  private String nameOf(Declaration field) {
    return copy.filter(it -> it.field() == field).isPresent()
        ? inputName()
        : replacesGetter() && exposed.orElseThrow().field() == field ? input.name() : field.name();
  }

  Verdict verdict() {
    Fix fix = Fix.of(this::state);
    Verdict verdict =
        Verdict.refusal(
                DerivedReason.MEMBER_CANNOT_BE_DERIVED,
                isPlain() ? List.of() : List.of(input.site()))
            .or(
                () ->
                    Verdict.refusal(
                        FieldReason.DIRECTIVE_BUILT_WITH_NEW,
                        InjectionContexts.of(snapshot).constructionsOutside(input.owner())))
            .or(() -> derivation.obstacle(this::nameOf))
            .or(() -> accessor.obstacle(input.name()))
            .or(
                () ->
                    Verdict.refusal(
                        DerivedReason.DERIVED_FIELD_IS_ASSIGNED,
                        accessor.writes.stream().filter(it -> !becomesSetInput(it)).toList()))
            .or(
                () ->
                    Verdict.anyOf(
                        List.of(
                            derivation.doubt(
                                fix,
                                (field, trigger) -> derivation.mentions(field, this::isParameter)),
                            Verdict.doubt(
                                DerivedReason.INPUT_MAY_BE_UNSET,
                                fix,
                                unset.filter(it -> !tellsUnset())),
                            accessor.doubt(fix))))
            .orElse(
                site ->
                    Finding.safe(
                        site, "Becomes a signal input, from which the fields are derived.", fix));
    return derivation.needsLinkedSignal() ? verdict.needing(19, 0) : verdict.needing(17, 1);
  }

  private boolean isPlain() {
    boolean hasHook =
        Hierarchy.of(snapshot).relatives(input.owner()).stream()
            .anyMatch(it -> it.member("ngOnChanges").isPresent());
    return NewFields.isPlain(snapshot, setter, getter.isPresent() ? 2 : 1)
        && AngularClasses.of(snapshot).get(input.owner()).filter(AngularClass::hasHost).isPresent()
        && Hierarchy.of(snapshot).foreignBase(input.owner()).isEmpty()
        && setter.decorators().size() + getter.map(it -> it.decorators().size()).orElse(0) == 1
        && input.hasFixedArgument(0)
        && input.option("transform").isEmpty()
        && !setter.isPrivate()
        && !parameter().name().isEmpty()
        && parameter().initializer().isEmpty()
        && (getter.isEmpty() ? accessor.reads.isEmpty() : replacesGetter() && hasTypeOfGetter())
        && input.owner().member("ngAcceptInputType_" + input.name()).isEmpty()
        && !(hasHook && !inputName().equals(input.name()));
  }

  private boolean hasTypeOfGetter() {
    return getter
        .flatMap(Declaration::type)
        .map(it -> it.text().equals(exposed.orElseThrow().typeText()))
        .orElse(true);
  }

  private boolean becomesSetInput(MemberUse write) {
    return InstanceWrite.of(snapshot, write).filter(InstanceWrite::changesNothingElse).isPresent()
        && !new ChangesHook(snapshot, input.name()).reacts(input.owner());
  }

  /** Whether {@code undefined} can stand for an input that is not set, as no binding gives it. */
  private boolean tellsUnset() {
    CompilerSettings settings = CompilerSettings.of(snapshot, setter);
    boolean onlyCopies = copy.isPresent() && derivation.fields.size() == 1;
    return !input.flag("required")
        && (onlyCopies
            || (settings.strictNullChecks()
                && settings.strictTemplates()
                && parameter().type().filter(it -> !DecoratedField.admitsUndefined(it)).isPresent()
                && Types.of(snapshot).declared(parameter()).alternatives().stream()
                    .noneMatch(
                        it ->
                            it == Type.Opaque.UNKNOWN
                                || it.equals(new Type.Primitive("undefined")))));
  }

  private void state(Edits edits) {
    Optional<String> mayBeUnset = unset.map(it -> inputName());
    for (DerivedField field : derivation.fields) {
      String name = nameOf(field.field());
      field.uses().calls(name).state(edits);
      if (copy.filter(field::equals).isPresent()) {
        derivation.declare(edits, field, inputDeclaration(edits));
      } else {
        String function =
            new FormulaText(
                    edits.layout(setter),
                    field.formula(),
                    field.fallback(),
                    it ->
                        isParameter(it)
                            ? Optional.of(inputName())
                            : body.fieldAt(it).map(this::nameOf))
                .function(mayBeUnset);
        boolean readsInput =
            unset.isPresent()
                || (field.formula() instanceof Formula.Value value
                    && isParameter(value.expression()));
        derivation.declare(
            edits,
            field,
            NewFields.modifiersOf(name.equals(input.name()) ? getter.orElseThrow() : field.field())
                + name
                + " = "
                + field.call(edits, function, readsInput ? List.of() : List.of(inputName())));
      }
    }
    if (copy.isEmpty()) {
      edits.addBefore(
          derivation.fields.stream()
              .map(DerivedField::field)
              .min(Comparator.comparingInt(Node::start))
              .orElseThrow(),
          commentsOfAccessors() + inputDeclaration(edits) + edits.layout(setter).semicolon());
    }
    body.functions.forEach(edits::remove);
    getter.ifPresent(edits::remove);
    accessor.calls(input.name()).state(edits);
    accessor.writes.forEach(
        write -> InstanceWrite.of(snapshot, write).orElseThrow().state(edits, input.publicName()));
  }

  private String commentsOfAccessors() {
    return Stream.concat(getter.stream(), Stream.of(setter))
        .map(NewFields::commentsOf)
        .collect(Collectors.joining());
  }

  private String inputDeclaration(Edits edits) {
    Layout layout = edits.layout(setter);
    String options =
        inputName().equals(input.publicName())
            ? ""
            : layout.braces("alias: " + layout.string(input.publicName()));
    String start =
        (copy.isPresent() ? commentsOfAccessors() : "")
            + NewFields.modifiersOf(setter)
            + inputName()
            + " = "
            + edits.use(setter, "@angular/core", "input");
    if (unset.isEmpty()) {
      return start + ".required<" + valueType() + ">(" + options + ")";
    }
    String first = copy.map(DerivedField::fallback).orElse("undefined");
    if (first.equals("undefined") && options.isEmpty()) {
      return start + "<" + valueType() + ">()";
    }
    boolean widens = copy.isEmpty() && input.hasStrictNulls() && parameter().type().isPresent();
    String type =
        widens
            ? DecoratedField.orUndefined(parameter().type().get())
            : copy.map(DerivedField::typeText).orElse(valueType());
    return start + "<" + type + ">(" + first + (options.isEmpty() ? "" : ", " + options) + ")";
  }
}
