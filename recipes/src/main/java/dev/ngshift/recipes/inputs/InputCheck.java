package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.analysis.execution.Step;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.KeyedAccess;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.DecoratedField;
import dev.ngshift.recipes.shared.signals.FieldFamily;
import dev.ngshift.recipes.shared.signals.FieldReads;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.Verdict;
import dev.ngshift.recipes.shared.writes.ChangesHook;
import dev.ngshift.recipes.shared.writes.InstanceWrite;
import dev.ngshift.recipes.shared.writes.SignalWrite;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Judges one input, and builds its fix. */
final class InputCheck {
  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final Optional<BackedInput> backed;
  private final InputUses uses;
  private final Optional<ModelPair> pair;
  private final Optional<SelfAssignedInput> selfAssigned;
  private final RequiredInput required;
  private final Set<KeyedWrite> keyedWrites = new LinkedHashSet<>();
  private final List<Node> escapes;

  InputCheck(FieldFamily family) {
    this.family = family;
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.backed = BackedInput.of(field);
    this.uses =
        new InputUses(
            field,
            backed.map(BackedInput::backing).orElse(field.member()),
            Stream.concat(
                    backed.stream().flatMap(it -> it.otherUses().stream()), family.uses().stream())
                .toList());
    boolean assignedField =
        !uses.directWrites.isEmpty() && !(field.member() instanceof FunctionLike);
    this.pair = assignedField ? ModelPair.of(family, uses.directWrites) : Optional.empty();
    this.selfAssigned =
        assignedField && pair.isEmpty()
            ? SelfAssignedInput.of(family, uses.writes)
            : Optional.empty();
    this.required = new RequiredInput(family, uses.reads, uses.writes);
    this.escapes = family.escapes(this::becomesSetInput);
  }

  private boolean becomesSetInput(Node place) {
    Optional<KeyedWrite> write = KeyedWrite.at(snapshot, place);
    write.ifPresent(keyedWrites::add);
    return write.isPresent();
  }

  private boolean isModel() {
    return pair.isPresent() || selfAssigned.isPresent();
  }

  Verdict verdict() {
    if (field.member() instanceof FunctionLike && backed.isEmpty()) {
      return Verdict.manual(FieldReason.DECORATED_ACCESSOR, field.member());
    }
    return Verdict.refusal(InputReason.INPUT_IS_ASSIGNED, isModel() ? List.of() : uses.directWrites)
        .or(() -> family.useObstacle(family.uses()))
        .or(() -> Verdict.refusal(FieldReason.FIELD_TAKEN_BY_KEY, byKey(KeyedAccess.POSSIBLY)))
        .or(
            () ->
                Verdict.refusal(
                    InputReason.INPUT_SET_BY_NAME, new InputValues(field).keys(escapes)))
        .or(() -> Verdict.refusal(InputReason.INPUT_ACCEPTS_OTHER_TYPE, otherTypes()))
        .or(
            () ->
                Verdict.refusal(
                    InputReason.REQUIRED_INPUT_READ_EARLY,
                    readTooEarly(Step::isDefinite).stream().toList()))
        .orElseGet(this::convert);
  }

  private List<Node> byKey(KeyedAccess sort) {
    List<String> names =
        Stream.concat(Stream.of(field.name()), backed.map(it -> it.backing().name()).stream())
            .toList();
    return Escapes.of(snapshot).byKey(field.owner()).stream()
        .filter(
            place -> names.stream().anyMatch(name -> KeyedAccess.of(snapshot, place, name) == sort))
        .filter(place -> !becomesSetInput(place))
        .toList();
  }

  private List<Node> otherTypes() {
    if (backed.isPresent()) {
      return List.of();
    }
    return InputDeclaration.transformFits(field)
        ? Hierarchy.of(snapshot).relatives(field.owner()).stream()
            .<Node>flatMap(type -> type.member("ngAcceptInputType_" + field.name()).stream())
            .toList()
        : List.of(field.decorator());
  }

  private Optional<MemberUse> readTooEarly(Predicate<Step> follow) {
    return required.isDeclared() ? required.earlyRead(follow) : Optional.empty();
  }

  private Verdict convert() {
    FieldReads calls = uses.calls(read -> pair.filter(it -> it.drops(read)).isEmpty());
    boolean isRequired =
        required.isDeclared()
            || (backed.isEmpty()
                && !isModel()
                && InputDeclaration.pretendsToBeSet(field)
                && required.isProven());
    Fix fix = Fix.of(edits -> state(edits, calls, isRequired));
    return Verdict.refusal(FieldReason.READ_CANNOT_BECOME_CALL, calls.lost())
        .or(() -> Verdict.refusal(FieldReason.READ_CANNOT_BECOME_CALL, uses.narrowedByWrite()))
        .orElseGet(
            () ->
                isModel()
                    ? safetyOf(fix, calls, "Becomes a model, as code assigns it.").needing(17, 2)
                    : safetyOf(fix, calls, "Becomes a signal input."));
  }

  private void state(Edits edits, FieldReads calls, boolean isRequired) {

    backed.ifPresentOrElse(
        it -> it.state(edits),
        () ->
            family.declare(
                edits,
                each ->
                    new InputDeclaration(each, isModel() ? "model" : "input", isRequired)
                        .state(edits)));
    calls.applyTo(edits);
    uses.reads.forEach(read -> SignalWrite.claimEnd(edits, read, field.member()));
    selfAssigned.ifPresent(it -> it.calls().forEach(write -> write.state(edits)));
    setInputCalls().forEach(write -> write.state(edits, field.publicName()));
    pair.ifPresent(it -> it.state(edits));
    keyedWrites.forEach(write -> write.state(edits));
    if (isRequired) {
      required.setInSpecs(edits);
    }
  }

  /**
   * {@code setInput} skips the value that it was given last, even if the class has assigned another
   * since.
   */
  private List<InstanceWrite> setInputCalls() {
    return selfAssigned.isPresent() ? List.of() : uses.instanceWrites;
  }

  private Verdict safetyOf(Fix fix, FieldReads calls, String message) {
    return Verdict.anyOf(
            List.of(
                Verdict.doubt(
                    InputReason.MODEL_EMITS_ON_EVERY_CHANGE, fix, pair.map(ModelPair::output)),
                Verdict.doubt(
                    InputReason.INSTANCE_LEAVES_ITS_TYPE,
                    fix,
                    Stream.concat(escapes.stream(), byKey(KeyedAccess.DOUBTFULLY).stream())
                        .findFirst()),
                calls.doubt(fix),
                selfAssigned.flatMap(it -> it.doubt(fix)),
                Verdict.doubt(
                    InputReason.SET_INPUT_DOES_MORE,
                    fix,
                    setInputCalls().stream()
                        .filter(write -> isNoticed(write) || !write.changesNothingElse())
                        .findFirst()),
                Verdict.doubt(
                    FieldReason.STAND_IN_LACKS_SIGNAL,
                    fix,
                    family.standIn(selfAssigned.isPresent() ? family.uses() : uses.reads)),
                Verdict.doubt(
                    InputReason.INPUT_CALLED_AS_METHOD, fix, uses.methodCalledThroughIt()),
                Verdict.doubt(
                    InputReason.REQUIRED_INPUT_READ_EARLY, fix, readTooEarly(step -> true)),
                Verdict.doubt(
                    InputReason.REQUIRED_INPUT_MAY_BE_UNSET,
                    fix,
                    required.isDeclared() ? required.unset() : Optional.empty()),
                Verdict.doubt(
                    InputReason.MODEL_ADDS_OUTPUT,
                    fix,
                    selfAssigned
                        .filter(SelfAssignedInput::mayBeHeard)
                        .map(it -> uses.writes.get(0)))))
        .orElseGet(
            () ->
                backed.filter(it -> PublicApi.of(snapshot).exposesMember(it.backing())).isPresent()
                    ? site -> Finding.review(site, CommonReason.LIBRARY_API, fix)
                    : family.proven(message, fix));
  }

  private boolean isNoticed(InstanceWrite write) {
    return field.option("transform").isPresent()
        || (new ChangesHook(snapshot, field.name()).reacts(field.owner())
            && !new RepeatedHook(snapshot, field.owner()).follows(write));
  }
}
