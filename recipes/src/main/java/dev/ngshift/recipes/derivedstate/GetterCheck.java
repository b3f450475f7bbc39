package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.StandIns;
import dev.ngshift.engine.analysis.views.ShownView;
import dev.ngshift.engine.analysis.views.ShownViews;
import dev.ngshift.engine.analysis.views.StaleViews;
import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.SignalReads;
import dev.ngshift.recipes.shared.signals.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges one getter that reads signals, and builds its fix. */
final class GetterCheck {
  private final Snapshot snapshot;
  private final FunctionLike getter;
  private final ClassDeclaration owner;
  private final Calculation calculation;

  GetterCheck(Snapshot snapshot, FunctionLike getter) {
    this.snapshot = snapshot;
    this.getter = getter;
    this.owner = getter.owner().orElseThrow();
    this.calculation = new Calculation(snapshot, Effects.of(snapshot).ofCalling(getter));
  }

  /** Whether it is a site: it has no setter, and itself reads a signal or a getter that does. */
  boolean isOverSignals() {
    return getter.body().isPresent()
        && owner.members().stream()
            .noneMatch(it -> it.is(Kind.SET_ACCESSOR) && it.name().equals(getter.name()))
        && Closure.<FunctionLike>of(List.of(getter), this::gettersReadBy).stream()
            .flatMap(it -> it.descendants(Call.class).stream())
            .anyMatch(
                call ->
                    call.arguments().isEmpty()
                        && Callees.of(snapshot).of(call).has(Effect.READS_SIGNAL));
  }

  private List<FunctionLike> gettersReadBy(FunctionLike function) {
    return function.descendants(MemberAccess.class).stream()
        .flatMap(access -> CallGraph.of(snapshot).functionsNamedBy(access).stream())
        .filter(it -> it.is(Kind.GET_ACCESSOR))
        .toList();
  }

  Verdict verdict() {
    if (!NewFields.isPlain(snapshot, getter, 1) || !getter.decorators().isEmpty()) {
      return Verdict.manual(DerivedReason.MEMBER_CANNOT_BE_DERIVED, getter);
    }
    return calculation
        .obstacle()
        .orElseGet(() -> convert(new DerivedMember(snapshot, getter, List.of())));
  }

  private Verdict convert(DerivedMember member) {
    // Effects already follow the signals behind a getter, so its reads stay tracked.
    SignalReads calls =
        new SignalReads(snapshot, getter.name(), getter.type())
            .changedBy(
                node ->
                    node instanceof Call call
                        && Effects.of(snapshot).ofCode(call).firstChange().isPresent());
    member.reads.forEach(calls::add);
    Fix fix =
        Fix.of(
            edits -> {
              new NewFields(owner).replace(edits, getter, field(edits));
              calls.applyTo(edits);
            });
    return Verdict.refusal(DerivedReason.DERIVED_FIELD_IS_ASSIGNED, member.writes)
        .or(
            () ->
                Verdict.refusal(
                    DerivedReason.MEMBER_CANNOT_BE_DERIVED,
                    member.reads.stream().filter(getter::contains).toList()))
        .or(() -> member.obstacle(getter.name()))
        .or(() -> Verdict.refusal(FieldReason.READ_CANNOT_BECOME_CALL, calls.lost()))
        .or(
            () ->
                Verdict.anyOf(
                    List.of(
                        Verdict.doubt(
                            DerivedReason.SOURCE_CHANGES_IN_PLACE,
                            fix,
                            calculation.changeInPlace()),
                        Verdict.doubt(DerivedReason.RESULT_IS_SHARED, fix, sharing(member.reads)),
                        Verdict.doubt(
                            DerivedReason.READERS_RUN_LESS_OFTEN,
                            fix,
                            member.reads.stream().flatMap(this::readersThatCatchUp).findFirst()),
                        Verdict.doubt(
                            FieldReason.STAND_IN_LACKS_SIGNAL, fix, replacedSignals().findFirst()),
                        member.doubt(fix))))
        .orElse(site -> Finding.safe(site, "Becomes a computed.", fix));
  }

  private Optional<Located> sharing(List<MemberUse> reads) {
    SharedResult result = new SharedResult(snapshot);
    boolean primitive =
        Types.of(snapshot).declared(getter).alternatives().stream()
            .allMatch(Type.Primitive.class::isInstance);
    return !primitive && getter.returned().stream().anyMatch(result::mayBeNew)
        ? result.noticedAt(reads)
        : Optional.empty();
  }

  /** The effects that read it, and the OnPush views that show changes of which nothing tells. */
  private Stream<Located> readersThatCatchUp(MemberUse read) {
    return Triggers.of(snapshot).tracking(read).stream()
        .filter(
            it ->
                it.cause() == Cause.EFFECT
                    || (it.entry().orElse(null) instanceof Routine.Bound bound
                        && reliesOnSignals(bound)))
        .map(Trigger::place);
  }

  /** A new value for an input marks its view anyway. */
  private boolean reliesOnSignals(Routine.Bound reader) {
    ShownView.Part part = new ShownView.Part(reader.owner(), reader.binding().owner().isPresent());
    return !reader.isInTest()
        && !calculation
            .signals()
            .allMatch(
                it -> it.state().filter(field -> Calculation.isInput(snapshot, field)).isPresent())
        && new StaleViews(snapshot).onPushAround(part).isPresent()
        && ShownViews.of(snapshot).get(part).changes().stream()
            .anyMatch(it -> !it.silent().isEmpty());
  }

  /** A spec may put a plain function in a signal's place, and have it answer differently later. */
  private Stream<Located> replacedSignals() {
    Set<Script> specs =
        References.of(snapshot).uses(owner).stream()
            .filter(Node::isInTest)
            .map(Node::script)
            .collect(Collectors.toSet());
    return calculation
        .signals()
        .flatMap(it -> it.state().stream())
        .distinct()
        .filter(signal -> signal.owner().isPresent() && !specs.isEmpty())
        .flatMap(
            signal ->
                Stream.concat(
                    MemberUses.of(snapshot).of(signal).stream()
                        .filter(
                            use -> use.isWrite() && use.isInTest() && use.syntax() instanceof Node),
                    References.of(snapshot).uses(signal.owner().get()).stream()
                        .filter(
                            use ->
                                !Hierarchy.of(snapshot)
                                        .relatives(owner)
                                        .contains(signal.owner().get())
                                    && specs.contains(use.script())
                                    && new StandIns(snapshot, signal.owner().stream().toList())
                                        .isReplacedAt(use))));
  }

  private String field(Edits edits) {
    Node body = getter.body().orElseThrow();
    String code =
        getter
            .soleResult()
            .filter(it -> Comments.inside(body).size() == Comments.inside(it).size())
            .map(it -> NewFields.arrowBody(Indentation.dedent(it)))
            .orElseGet(() -> Indentation.dedent(body));
    return NewFields.modifiersOf(getter)
        + getter.name()
        + " = "
        + edits.use(getter, "@angular/core", "computed")
        + getter
            .type()
            .filter(type -> !isInferred(type))
            .map(type -> "<" + Indentation.dedent(type) + ">")
            .orElse("")
        + "(() => "
        + code
        + ")"
        + edits.layout(getter).semicolon();
  }

  private boolean isInferred(Node type) {
    return getter.returned().size() == 1
        && Formula.evidentlyHas(snapshot, getter.returned().get(0), type.text());
  }
}
