package dev.ngshift.recipes.inputs;

import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.DirectiveUses;
import dev.ngshift.engine.model.usage.CallGraph;
import dev.ngshift.engine.model.usage.Escapes;
import dev.ngshift.engine.model.usage.KeyedAccess;
import dev.ngshift.engine.model.usage.Link;
import dev.ngshift.engine.model.usage.MemberUse;
import dev.ngshift.engine.model.usage.Routine;
import dev.ngshift.engine.model.usage.Timing;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.signals.DecoratedField;
import dev.ngshift.recipes.signals.FieldFamily;
import dev.ngshift.recipes.signals.FieldReads;
import dev.ngshift.recipes.signals.FieldReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges one input, and builds its fix. */
final class InputCheck {
  private final Snapshot snapshot;
  private final FieldFamily family;
  private final DecoratedField field;
  private final List<MemberUse> reads = new ArrayList<>();
  private final List<MemberUse> writes = new ArrayList<>();
  private final List<InstanceWrite> instanceWrites = new ArrayList<>();

  private final Optional<BackedInput> backed;

  InputCheck(FieldFamily family) {
    this.family = family;
    this.field = family.first();
    this.snapshot = field.snapshot();
    this.backed = BackedInput.of(field);
    backed.ifPresent(it -> reads.addAll(it.otherUses()));
    for (MemberUse use : family.uses()) {
      if (!use.isWrite()) {
        reads.add(use);
      } else {
        InstanceWrite.of(snapshot, use).ifPresentOrElse(instanceWrites::add, () -> writes.add(use));
      }
    }
  }

  FieldFamily.Verdict verdict() {
    if (field.member() instanceof FunctionLike && backed.isEmpty()) {
      return FieldFamily.Verdict.manual(FieldReason.DECORATED_ACCESSOR, field.member());
    }
    List<MemberUse> certainWrites = writes.stream().filter(MemberUse::certain).toList();
    Optional<ModelPair> pair =
        certainWrites.isEmpty() || backed.isPresent()
            ? Optional.empty()
            : ModelPair.of(family, certainWrites);
    return FieldFamily.firstOf(
            InputReason.INPUT_IS_ASSIGNED, pair.isPresent() ? List.of() : certainWrites)
        .or(() -> family.useObstacle(family.uses()))
        .or(() -> FieldFamily.firstOf(FieldReason.FIELD_TAKEN_BY_KEY, byKey(KeyedAccess.POSSIBLY)))
        .or(() -> FieldFamily.firstOf(InputReason.INPUT_SET_BY_NAME, new InputValues(field).keys()))
        .or(() -> FieldFamily.firstOf(InputReason.INPUT_ACCEPTS_OTHER_TYPE, otherTypes()))
        .orElseGet(() -> convert(pair));
  }

  private List<Node> byKey(KeyedAccess sort) {
    List<String> names =
        Stream.concat(Stream.of(field.name()), backed.map(it -> it.backing().name()).stream())
            .toList();
    return Escapes.of(snapshot).byKey(field.owner()).stream()
        .filter(
            place -> names.stream().anyMatch(name -> KeyedAccess.of(snapshot, place, name) == sort))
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

  /** The field that holds the value. */
  private Declaration value() {
    return backed.map(BackedInput::backing).orElse(field.member());
  }

  private FieldFamily.Verdict convert(Optional<ModelPair> pair) {
    RequiredInput always = new RequiredInput(family, reads, instanceWrites);
    boolean declaredRequired = field.flag("required");
    Optional<MemberUse> throwing =
        declaredRequired ? always.earlyRead(link -> link.timing() == Timing.NOW) : Optional.empty();
    boolean nullable =
        Types.of(snapshot).declared(value()).alternatives().stream().anyMatch(Type::isNullish);
    FieldReads calls =
        new FieldReads(
            field,
            reads.stream().filter(read -> pair.filter(it -> it.drops(read)).isEmpty()).toList(),
            value().type(),
            read -> nullable && followsWrite(read));
    boolean required =
        declaredRequired
            || (backed.isEmpty()
                && InputDeclaration.pretendsToBeSet(field)
                && pair.isEmpty()
                && always.isProven());
    Fix fix =
        Fix.of(
            edits -> {
              backed.ifPresentOrElse(
                  it -> it.state(edits),
                  () ->
                      family.declare(
                          edits,
                          each ->
                              new InputDeclaration(
                                      each, pair.isPresent() ? "model" : "input", required)
                                  .state(edits)));
              calls.applyTo(edits);
              instanceWrites.forEach(write -> write.state(edits, field.publicName()));
              pair.ifPresent(it -> it.state(edits));
            });
    return throwing
        .map(read -> FieldFamily.Verdict.manual(InputReason.REQUIRED_INPUT_READ_EARLY, read))
        .or(() -> FieldFamily.firstOf(FieldReason.READ_CANNOT_BECOME_CALL, calls.lost()))
        .or(() -> FieldFamily.firstOf(FieldReason.READ_CANNOT_BECOME_CALL, narrowedByWrite()))
        .or(
            () ->
                pair.map(
                    it ->
                        site ->
                            Finding.review(site, InputReason.MODEL_EMITS_ON_EVERY_CHANGE, fix)
                                .blockedBy(it.output())
                                .needing(17, 2)))
        .or(() -> doubts(fix))
        .or(
            () ->
                (declaredRequired
                        ? always.earlyRead(Link::canBeSynchronous)
                        : Optional.<MemberUse>empty())
                    .map(
                        read ->
                            FieldFamily.Verdict.review(
                                InputReason.REQUIRED_INPUT_READ_EARLY, fix, read)))
        .or(
            () ->
                (declaredRequired ? always.unset() : Optional.<Located>empty())
                    .map(
                        place ->
                            FieldFamily.Verdict.review(
                                InputReason.REQUIRED_INPUT_MAY_BE_UNSET, fix, place)))
        .or(
            () ->
                backed
                    .filter(it -> PublicApi.of(snapshot).exposesMember(it.backing()))
                    .map(it -> site -> Finding.review(site, CommonReason.LIBRARY_API, fix)))
        .orElseGet(() -> family.proven("Becomes a signal input.", fix));
  }

  /**
   * An assignment narrows the reads after it in its function, which a call of set or setInput does
   * not.
   */
  private boolean followsWrite(MemberUse read) {
    return read instanceof MemberUse.InCode code
        && Stream.concat(writes.stream(), instanceWrites.stream())
            .anyMatch(
                write ->
                    Routine.around(code.node()).contains(write) && write.start() < read.start());
  }

  /**
   * The reads that rely on an assignment to pick one part of a union. An expectation or a cast
   * takes any part.
   */
  private List<MemberUse> narrowedByWrite() {
    boolean union = Types.of(snapshot).declared(value()).nonNull() instanceof Type.Several;
    return reads.stream()
        .filter(
            read ->
                union
                    && followsWrite(read)
                    && read instanceof MemberUse.InCode code
                    && !code.node().parent().is(Kind.AS_EXPRESSION)
                    && code.node()
                        .passedTo()
                        .filter(call -> call.callee().text().equals("expect"))
                        .isEmpty())
        .toList();
  }

  private Optional<FieldFamily.Verdict> doubts(Fix fix) {
    boolean reacts =
        field.option("transform").isPresent()
            || new ChangesHook(snapshot, field.name()).reacts(field.owner());
    return Stream.concat(
            Escapes.of(snapshot).of(field.owner()).stream(), byKey(KeyedAccess.DOUBTFULLY).stream())
        .findFirst()
        .map(
            escape -> FieldFamily.Verdict.review(InputReason.INSTANCE_LEAVES_ITS_TYPE, fix, escape))
        .or(
            () ->
                instanceWrites.stream()
                    .filter(write -> reacts || !write.changesNothingElse())
                    .findFirst()
                    .map(
                        write ->
                            FieldFamily.Verdict.review(
                                InputReason.SET_INPUT_DOES_MORE, fix, write)))
        .or(
            () ->
                family
                    .standIn(reads)
                    .map(
                        mock ->
                            FieldFamily.Verdict.review(
                                FieldReason.STAND_IN_LACKS_SIGNAL, fix, mock)))
        .or(
            () ->
                unboundMethod()
                    .map(
                        value ->
                            FieldFamily.Verdict.review(
                                InputReason.INPUT_CALLED_AS_METHOD, fix, value)));
  }

  private Optional<Located> unboundMethod() {
    if (reads.stream().noneMatch(MemberUse::isCalled)) {
      return Optional.empty();
    }
    Stream<Declaration> bound =
        DirectiveUses.of(snapshot).withDescendants(field.owner()).stream()
            .flatMap(
                use ->
                    use.bound(field.publicName()).stream()
                        .flatMap(
                            value ->
                                Hierarchy.of(snapshot)
                                    .member(use.template().component().declaration(), value.text())
                                    .stream()));
    Stream<Declaration> fallback =
        field.member().initializer().stream()
            .flatMap(
                value ->
                    Stream.concat(
                        value.as(FunctionLike.class).stream(),
                        CallGraph.of(snapshot).functionsNamedBy(value).stream()));
    return Stream.concat(bound, fallback)
        .filter(
            function ->
                (function.is(Kind.METHOD_DECLARATION) || function.is(Kind.FUNCTION_EXPRESSION))
                    && function.descendants().stream().anyMatch(node -> node.is(Kind.THIS_KEYWORD)))
        .findFirst()
        .map(Site::of);
  }
}
