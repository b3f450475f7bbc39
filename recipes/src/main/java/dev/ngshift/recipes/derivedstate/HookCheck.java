package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.Verdict;
import dev.ngshift.recipes.shared.writes.InputSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges one {@code ngOnChanges} that assigns fields, and builds its fix. */
final class HookCheck {
  private final Snapshot snapshot;
  private final FunctionLike hook;
  private final ClassDeclaration owner;
  private final Body body;
  private final List<Declaration> inputs;

  /** For each condition at the top that only asks whether some inputs have changed, those. */
  private final Map<Node, List<Declaration>> guards = new HashMap<>();

  private final Derivation derivation;

  HookCheck(Snapshot snapshot, Body body) {
    this.snapshot = snapshot;
    this.body = body;
    this.hook = body.functions.get(0);
    this.owner = hook.owner().orElseThrow();
    this.inputs =
        Hierarchy.of(snapshot).lineage(owner).stream()
            .flatMap(type -> type.members().stream())
            .filter(it -> Declarables.of(snapshot).publicName(it, true).isPresent())
            .toList();
    for (Body.Action action : body.actions) {
      if (action instanceof Body.Branch branch && branch.whenFalse().isEmpty()) {
        askedFor(branch.condition()).ifPresent(it -> guards.put(branch.condition(), it));
      }
    }
    this.derivation =
        new Derivation(snapshot, body, guards::containsKey, this::triggersOf, List.of());
  }

  /** The inputs in {@code changes.a || changes['b'] || 'c' in changes}. */
  private Optional<List<Declaration>> askedFor(Node condition) {
    Node test = condition.unwrapped();
    if (test instanceof Binary either && either.operator() == Kind.BAR_BAR_TOKEN) {
      return askedFor(either.left())
          .flatMap(
              left ->
                  askedFor(either.right())
                      .map(right -> Stream.concat(left.stream(), right.stream()).toList()));
    }
    return changeAt(test).map(List::of);
  }

  private Optional<Declaration> changeAt(Node test) {
    String name =
        test instanceof MemberAccess access && isParameter(access.receiver())
            ? access.name()
            : test instanceof Binary has
                    && has.operator() == Kind.IN_KEYWORD
                    && isParameter(has.right())
                    && has.left() instanceof StringLiteral key
                ? key.value()
                : "";
    return inputs.stream().filter(it -> it.name().equals(name)).findFirst();
  }

  private boolean isParameter(Node name) {
    return name instanceof Identifier identifier
        && identifier.isReference()
        && LexicalScopes.declarationOf(identifier)
            .filter(it -> hook.parameters().stream().anyMatch(parameter -> parameter.contains(it)))
            .isPresent();
  }

  /** The input whose new value an expression is, as {@code changes.a.currentValue} is. */
  private Optional<Declaration> valueAt(Node expression) {
    return expression instanceof MemberAccess access
            && access.name().equals("currentValue")
            && !access.isOptional()
        ? changeAt(access.receiver())
            .filter(
                input ->
                    guards.entrySet().stream()
                        .anyMatch(
                            it ->
                                it.getValue().equals(List.of(input))
                                    && it.getKey().parent().contains(access)))
        : Optional.empty();
  }

  /** The sets of inputs for which the statements at the top assign a field. */
  private List<List<Declaration>> occasionsOf(Declaration field) {
    return body.actions.stream()
        .filter(
            it -> !(Formula.of(field, List.of(it), guards::containsKey) instanceof Formula.Kept))
        .map(
            it ->
                it instanceof Body.Branch branch
                    ? guards.getOrDefault(branch.condition(), inputs)
                    : inputs)
        .distinct()
        .toList();
  }

  private List<Declaration> triggersOf(Declaration field) {
    return occasionsOf(field).stream().flatMap(List::stream).distinct().toList();
  }

  Verdict verdict() {
    Fix fix = Fix.of(this::state);
    Verdict verdict =
        Verdict.refusal(
                DerivedReason.MEMBER_CANNOT_BE_DERIVED,
                isOnlyHook() ? List.of() : List.of(Site.of(hook)))
            .or(() -> Verdict.refusal(DerivedReason.DEPENDS_ON_PLAIN_STATE, otherUsesOfChanges()))
            .or(
                () ->
                    Verdict.refusal(
                        DerivedReason.MEMBER_CANNOT_BE_DERIVED,
                        body.fields().stream().filter(it -> occasionsOf(it).size() != 1).toList()))
            .or(() -> derivation.obstacle(Declaration::name))
            .or(() -> Verdict.refusal(DerivedReason.DEPENDS_ON_PLAIN_STATE, plainTriggers()))
            .or(
                () ->
                    Verdict.refusal(
                        FieldReason.FIELD_NAMED_BY_SPY_OR_TYPE,
                        calls().stream().filter(it -> statementOf(it).isEmpty()).toList()))
            .or(
                () ->
                    Verdict.anyOf(
                        List.of(
                            derivation.doubt(
                                fix,
                                (field, input) ->
                                    derivation.mentions(
                                        field, it -> valueAt(it).orElse(null) == input)),
                            Verdict.doubt(
                                DerivedReason.INPUT_MAY_BE_UNSET,
                                fix,
                                derivation.fields.stream()
                                    .flatMap(it -> unsetFor(it).stream())
                                    .findFirst()))))
            .orElse(
                site ->
                    Finding.safe(
                        site, "Gives way to signals that are derived from the inputs.", fix));
    return derivation.needsLinkedSignal() ? verdict.needing(19, 0) : verdict.needing(17, 1);
  }

  private boolean isOnlyHook() {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    return NewFields.isPlain(snapshot, hook, 1)
        && hook.decorators().isEmpty()
        && hierarchy.subclasses(owner).isEmpty()
        && hierarchy.foreignBase(owner).isEmpty();
  }

  /**
   * Anything else that is asked of the changes tells of the past, which a computed does not know.
   */
  private List<Identifier> otherUsesOfChanges() {
    return body.calculations.stream()
        .filter(it -> !guards.containsKey(it))
        .flatMap(it -> it.descendants(Identifier.class).stream())
        .filter(it -> isParameter(it) && valueAt(it.parent().parent()).isEmpty())
        .toList();
  }

  /**
   * The inputs that must reset a field or give it a value, and that are no signal inputs, or whose
   * transform may give one value for two.
   */
  private List<Declaration> plainTriggers() {
    return derivation.fields.stream()
        .flatMap(
            field ->
                field.triggers().stream()
                    .filter(
                        input ->
                            field.isLinked()
                                || derivation.mentions(
                                    field, it -> valueAt(it).orElse(null) == input)))
        .filter(
            it ->
                !Calculation.isInput(snapshot, it)
                    || it.script().mentions("transform").stream().anyMatch(it::contains))
        .toList();
  }

  private List<MemberUse> calls() {
    return MemberUses.of(snapshot).of(hook).stream()
        .filter(use -> use.certain() || use.isInTest())
        .toList();
  }

  /** A spec's call of the hook, which has nothing left to do. */
  private static Optional<Node> statementOf(MemberUse call) {
    return call.syntax() instanceof Node node && call.certain() && call.isInTest()
        ? node.calledBy()
            .filter(it -> it.arguments().isEmpty())
            .map(Node::parent)
            .filter(it -> it.role() == Role.STATEMENTS)
        : Optional.empty();
  }

  private Optional<Located> unsetFor(DerivedField field) {
    List<InputSettings> settings =
        field.triggers().stream()
            .map(
                it ->
                    new InputSettings(
                        snapshot,
                        Declarables.of(snapshot).publicName(it, true).orElseThrow(),
                        List.of()))
            .toList();
    return InputSettings.leavingAllUnset(snapshot, owner, settings)
        .or(() -> derivation.earlyUse(field.uses().reads));
  }

  private void state(Edits edits) {
    for (DerivedField field : derivation.fields) {
      String name = field.field().name();
      String function =
          new FormulaText(
                  edits.layout(hook),
                  field.formula(),
                  field.fallback(),
                  it -> body.fieldAt(it).or(() -> valueAt(it)).map(Declaration::name))
              .function(Optional.empty());
      List<String> sources = field.triggers().stream().map(Declaration::name).toList();
      derivation.declare(
          edits,
          field,
          NewFields.modifiersOf(field.field())
              + name
              + " = "
              + field.call(edits, function, sources));
      field.uses().calls(name).state(edits);
    }
    body.functions.forEach(edits::remove);
    calls().forEach(call -> statementOf(call).ifPresent(edits::remove));
    owner.implemented().stream()
        .filter(it -> Symbols.of(snapshot).resolve(it).isCore("OnChanges"))
        .forEach(edits::remove);
  }
}
