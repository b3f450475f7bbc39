package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.KeyedAccess;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.shared.signals.ChangingMember;
import dev.ngshift.recipes.shared.signals.FieldReason;
import dev.ngshift.recipes.shared.signals.SignalReason;
import dev.ngshift.recipes.shared.signals.Translations;
import dev.ngshift.recipes.shared.signals.Verdict;
import dev.ngshift.recipes.shared.writes.SignalUses;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A field or an accessor whose uses become those of a signal, perhaps of another name. */
final class DerivedMember {
  final Declaration member;
  final List<MemberUse> reads;
  final List<MemberUse> writes;
  private final Snapshot snapshot;
  private final ChangingMember changing;

  /**
   * Gathers the uses.
   *
   * @param replaced the code that the fix takes away, whose uses it rewrites itself
   */
  DerivedMember(Snapshot snapshot, Declaration member, List<? extends Node> replaced) {
    this.snapshot = snapshot;
    this.member = member;
    this.changing = new ChangingMember(snapshot, member);
    List<MemberUse> uses =
        changing.uses().stream()
            .filter(use -> replaced.stream().noneMatch(it -> it.contains(use)))
            .toList();
    this.reads = uses.stream().filter(use -> !use.isWrite()).toList();
    this.writes = uses.stream().filter(MemberUse::isWrite).toList();
  }

  private List<MemberUse> uses() {
    return Stream.concat(reads.stream(), writes.stream()).toList();
  }

  /** The calls that its uses become. The writes of an input are for {@code setInput}. */
  SignalUses calls(String name) {
    return new SignalUses(
        snapshot, member, name, member.is(Kind.PROPERTY_DECLARATION) ? uses() : reads);
  }

  Optional<Verdict> obstacle(String name) {
    Triggers triggers = Triggers.of(snapshot);
    return changing
        .useObstacle(uses())
        .or(
            () ->
                Verdict.refusal(
                    FieldReason.FIELD_USED_BEFORE_DECLARED,
                    uses().stream().filter(this::servesInitializer).toList()))
        .or(
            () ->
                Verdict.refusal(
                    FieldReason.FIELD_TAKEN_BY_KEY, byKey(KeyedAccess.POSSIBLY).toList()))
        .or(
            () ->
                Verdict.refusal(
                    FieldReason.READ_CANNOT_BECOME_CALL,
                    reads.stream()
                        .filter(
                            it ->
                                it.isCalled()
                                    || isHiddenAs(name, it)
                                    || (isTrackedAnew(it) && isRendered(it)))
                        .toList()))
        .or(
            () ->
                Verdict.refusal(
                    DerivedReason.DERIVED_FIELD_IS_ASSIGNED,
                    writes.stream()
                        .filter(
                            it ->
                                it instanceof MemberUse.InCode && !triggers.tracking(it).isEmpty())
                        .toList()))
        .or(
            () ->
                calls(name)
                    .obstacle(DerivedReason.DERIVED_FIELD_IS_ASSIGNED)
                    .map(it -> it::manual));
  }

  /** The signals that it is calculated from may not be there yet. */
  private boolean servesInitializer(MemberUse use) {
    return Triggers.of(snapshot).of(use).stream()
        .anyMatch(
            it ->
                it.onOneInstance()
                    && it.place() instanceof Node place
                    && place.is(Kind.PROPERTY_DECLARATION));
  }

  private boolean isHiddenAs(String name, MemberUse read) {
    return !name.equals(member.name())
        && read instanceof MemberUse.InTemplate bound
        && bound.binding().view().lookUp(name).isPresent();
  }

  /** A read that effects must not notice cannot tell a view of a change either. */
  private boolean isTrackedAnew(MemberUse read) {
    return member.is(Kind.PROPERTY_DECLARATION)
        && !writes.isEmpty()
        && Triggers.of(snapshot).isTracked(read);
  }

  private boolean isRendered(MemberUse read) {
    return Triggers.of(snapshot).tracking(read).stream().anyMatch(it -> it.cause() == Cause.RENDER);
  }

  private Stream<Node> byKey(KeyedAccess sort) {
    return Escapes.of(snapshot).byKey(member.owner().orElseThrow()).stream()
        .filter(place -> KeyedAccess.of(snapshot, place, member.name()) == sort);
  }

  Optional<Verdict> doubt(Fix fix) {
    return Verdict.anyOf(
        List.of(
            Verdict.doubt(
                CommonReason.UNRESOLVED_REFERENCE,
                fix,
                Stream.concat(
                        changing.escapes(place -> false).stream(), byKey(KeyedAccess.DOUBTFULLY))
                    .filter(it -> !member.isPrivate())
                    .findFirst()),
            Verdict.doubt(FieldReason.STAND_IN_LACKS_SIGNAL, fix, changing.standIn(uses())),
            Verdict.doubt(
                SignalReason.MESSAGE_ID_CHANGES,
                fix,
                reads.stream().filter(new Translations(snapshot)::areLostAt).findFirst()),
            Verdict.doubt(
                CommonReason.LIBRARY_API,
                fix,
                Optional.of(member).filter(PublicApi.of(snapshot)::exposesMember))));
  }
}
