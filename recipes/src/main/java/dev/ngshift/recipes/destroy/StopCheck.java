package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.teardown.DestructionWindow;
import dev.ngshift.engine.analysis.teardown.Lifetimes;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.recipes.shared.destruction.EndReason;
import dev.ngshift.recipes.shared.destruction.Takeover;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges one operator: what forbids its conversion, and else what a reviewer should know. */
final class StopCheck {
  private final Snapshot snapshot;
  private final Stop stop;
  private final Takeover takeover;
  private final Optional<Notifiers.Notifier> notifier;

  private StopCheck(Snapshot snapshot, Stop stop, ClassDeclaration host) {
    this.snapshot = snapshot;
    this.stop = stop;
    this.notifier = stop.notifier().map(Notifiers.of(snapshot)::get);
    this.takeover =
        new Takeover(
            snapshot,
            host,
            stop.site(),
            Fix.of(new Conversion(snapshot, stop, host)::state),
            DestroyReason.NOTIFIER_NEVER_FIRES,
            DestroyReason.WORK_AFTER_NOTIFIER);
  }

  static Finding judge(Snapshot snapshot, Stop stop) {
    return stop.host()
        .map(host -> new StopCheck(snapshot, stop, host).finding())
        .orElseGet(() -> Finding.manual(stop.site(), DestroyReason.NOTIFIER_OF_ANOTHER_OBJECT));
  }

  private Finding finding() {
    return takeover
        .creation()
        .or(this::foreignService)
        .or(
            () ->
                takeover.manual(
                    DestroyReason.NOTIFIER_HAS_SECOND_JOB,
                    otherJobs().stream().filter(job -> !takeover.isInSpec(job)).toList()))
        .orElseGet(() -> takeover.verdict(doubts(), "Ends the stream with takeUntilDestroyed."));
  }

  private Stream<Finding> doubts() {
    return Stream.concat(
        Stream.of(takeover.callsByHand(otherJobs()), flag(), escape()).flatMap(Optional::stream),
        takeover.timing(
            DestructionWindow.at(snapshot, stop.call()), this::afterNotifier, this::lateStart));
  }

  private Optional<Finding> foreignService() {
    Optional<Declaration> field = stop.notifier().filter(it -> stop.sort() == Stop.Sort.SERVICE);
    List<ClassDeclaration> providing =
        field
            .flatMap(it -> Types.of(snapshot).declared(it).instanceOf())
            .map(Lifetimes.of(snapshot)::providing)
            .orElseGet(takeover::instantiable);
    boolean skipsSelf =
        field
            .filter(
                it ->
                    !Symbols.of(snapshot).decorators(it, "SkipSelf").isEmpty()
                        || it.initializer()
                            .filter(value -> !value.descendants(ObjectLiteral.class).isEmpty())
                            .isPresent())
            .isPresent();
    return takeover.manual(
        DestroyReason.NOTIFIER_OF_ANOTHER_OBJECT,
        takeover.instantiable().stream()
            .filter(type -> skipsSelf || !providing.contains(type))
            .map(Site::of)
            .toList());
  }

  private List<Located> otherJobs() {
    return stop.sort() == Stop.Sort.DECORATOR
        ? List.copyOf(stop.call().argument(1).stream().toList())
        : notifier.orElseThrow().otherJobs().stream().filter(this::mayConcernHost).toList();
  }

  private boolean mayConcernHost(Located use) {
    return takeover.mayConcernHost(use, stop.notifier().orElseThrow().name());
  }

  private Optional<Finding> flag() {
    return stop.sort() == Stop.Sort.FLAG
        ? new FlagCheck(snapshot, stop)
            .noticedBy()
            .map(it -> takeover.review(DestroyReason.FLAG_ENDS_STREAM_LATER, it))
        : Optional.empty();
  }

  private Optional<Finding> escape() {
    return notifier
        .filter(it -> stop.sort() != Stop.Sort.FLAG)
        .flatMap(it -> it.escapes().stream().filter(this::mayConcernHost).findFirst())
        .map(
            use ->
                takeover.review(
                    use instanceof MemberUse.Unread
                        ? CommonReason.UNREAD_FILE
                        : takeover.isInSpec(use)
                            ? EndReason.SPEC_FAKES_DESTRUCTION
                            : DestroyReason.NOTIFIER_ESCAPES,
                    use));
  }

  /** A notifier that replays ends a late subscription at once, as Angular does from 20.1. */
  private Optional<Located> lateStart() {
    return stop.replays()
            && notifier.orElseThrow().assignments().stream().noneMatch(LazyCreation::isCreation)
            && snapshot.version().atLeast(20, 1)
        ? Optional.empty()
        : Destruction.lateSubscription(snapshot, stop.call());
  }

  /** The statements of a teardown that run once the stream has ended; empty if it may not end. */
  private Optional<List<Node>> afterNotifier(Teardown teardown) {
    if (stop.sort() == Stop.Sort.SERVICE) {
      return Optional.of(teardown.steps());
    }
    if (stop.sort() == Stop.Sort.DECORATOR) {
      return Optional.of(List.of());
    }
    Notifiers.Notifier field = notifier.orElseThrow();
    List<Node> fires = stop.sort() == Stop.Sort.FLAG ? field.assignments() : field.fires();
    if (fires.stream().anyMatch(Notifiers.of(snapshot)::isInDestroyCallback)) {
      return Optional.of(List.of());
    }
    return teardown
        .after(fires)
        .flatMap(
            rest ->
                stop.sort() == Stop.Sort.ASYNC_SUBJECT
                    ? teardown.after(field.closes())
                    : Optional.of(rest))
        .map(
            rest ->
                rest.stream()
                    .filter(step -> Teardown.callIn(step).filter(this::isNotifying).isEmpty())
                    .toList());
  }

  private boolean isNotifying(Call call) {
    return call.receiver().stream()
        .flatMap(receiver -> CallGraph.of(snapshot).declarationsOf(receiver).stream())
        .anyMatch(Stops.of(snapshot)::isNotifier);
  }
}
