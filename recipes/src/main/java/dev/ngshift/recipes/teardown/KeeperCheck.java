package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.execution.Destruction;
import dev.ngshift.engine.analysis.streams.Endings;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Write;
import dev.ngshift.engine.analysis.teardown.DestructionWindow;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.edit.Fix;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.CommonReason;
import dev.ngshift.engine.recipe.Finding;
import dev.ngshift.engine.recipe.Site;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import dev.ngshift.recipes.shared.destruction.DestroyOperator;
import dev.ngshift.recipes.shared.destruction.EndReason;
import dev.ngshift.recipes.shared.destruction.Takeover;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Judges one field: what forbids its conversion, and else what a reviewer should know. */
final class KeeperCheck {
  private final Snapshot snapshot;
  private final Keeper keeper;
  private final ClassDeclaration owner;
  private final Takeover takeover;

  KeeperCheck(Snapshot snapshot, Keeper keeper, DestroyOperator operator) {
    this.snapshot = snapshot;
    this.keeper = keeper;
    this.owner = keeper.field().owner().orElseThrow();
    this.takeover =
        takeover(owner, Fix.of(edits -> new Unkeeping(snapshot, keeper, edits).apply(operator)));
  }

  private Takeover takeover(ClassDeclaration host, Fix fix) {
    return new Takeover(
        snapshot,
        host,
        Site.of(keeper.field()),
        fix,
        TeardownReason.SUBSCRIPTION_RUNS_ON,
        TeardownReason.WORK_AFTER_UNSUBSCRIBING);
  }

  Finding finding() {
    return takeover
        .manual(TeardownReason.KEEPER_HAS_SECOND_JOB, secondJobs())
        .or(() -> takeover.manual(TeardownReason.IRREGULAR_TEARDOWN, keeper.irregular))
        .or(() -> takeover.manual(TeardownReason.UNKNOWN_SUBSCRIPTION, unknownValues()))
        .or(
            () ->
                takeover.manual(TeardownReason.SUBSCRIBER_ACTS_ON_COMPLETION, completionHandlers()))
        .or(() -> forEachHost(Takeover::creation))
        .orElseGet(
            () -> takeover.verdict(doubts(), "Ends its subscriptions with takeUntilDestroyed."));
  }

  private Stream<Finding> doubts() {
    return Stream.of(
            forEachHost(host -> host.callsByHand(List.of())).stream(),
            new Overwrites(snapshot, keeper)
                    .first()
                    .map(it -> takeover.review(TeardownReason.SUBSCRIPTION_RUNS_ON, it))
                    .stream(),
            keeper.subscriptions().stream().flatMap(this::timing),
            standIn().map(it -> takeover.review(TeardownReason.STREAM_MAY_LACK_PIPE, it)).stream(),
            Stream.of(keeper.field())
                .filter(PublicApi.of(snapshot)::exposesMember)
                .map(field -> takeover.review(CommonReason.LIBRARY_API, field)))
        .flatMap(doubts -> doubts);
  }

  private Optional<Finding> forEachHost(Function<Takeover, Optional<Finding>> check) {
    return keeper.subscriptions().stream()
        .map(Unkeeping::hostOf)
        .distinct()
        .flatMap(host -> check.apply(takeover(host, takeover.fix())).stream())
        .findFirst();
  }

  /** A field for one subscription may stay for its own class's other uses of it. */
  private List<Located> secondJobs() {
    List<Located> jobs = new ArrayList<>(keeper.field().decorators());
    MemberUses.of(snapshot).family(keeper.field()).stream()
        .filter(it -> it != keeper.field())
        .forEach(jobs::add);
    keeper.otherUses.stream()
        .filter(
            use ->
                keeper.collects()
                    || keeper.releases.isEmpty()
                    || use.isWrite()
                    || !(use.syntax() instanceof MemberAccess access && access.isOnThis())
                    || access
                        .passedTo()
                        .flatMap(call -> Effects.of(snapshot).ofCode(call).firstChange())
                        .isPresent())
        .forEach(jobs::add);
    if (keeper.entries.stream().anyMatch(entry -> !entry.overwrites())) {
      Stream.of(
              keeper.field().initializer().stream(),
              keeper.resets.stream().map(Binary::right),
              keeper.entries.stream()
                  .filter(it -> it.whole() instanceof Binary)
                  .map(it -> ((Binary) it.whole()).right()))
          .flatMap(values -> values)
          .filter(this::mayCloseByItself)
          .forEach(jobs::add);
    }
    return jobs;
  }

  /** What is added to a subscription ends when that does, and so with the end of its stream. */
  private boolean mayCloseByItself(Node parent) {
    Streams streams = Streams.of(snapshot);
    return parent.unwrapped() instanceof MemberAccess
        || Entry.subscriptionOf(snapshot, parent).flatMap(Call::receiver).stream()
            .flatMap(stream -> streams.describe(stream).ends().stream())
            .flatMap(end -> streams.writesTo(end.source()).stream())
            .anyMatch(write -> write.sort() != Write.Sort.NEXT);
  }

  private List<Node> unknownValues() {
    return keeper.entries.stream()
        .flatMap(
            entry ->
                entry.values().stream()
                    .filter(
                        value ->
                            Entry.subscriptionOf(snapshot, value)
                                    .filter(this::canTakeOperator)
                                    .isEmpty()
                                || (entry.values().size() > 1 && !(value instanceof Call))
                                || (entry.whole() == keeper.field()
                                    && !Unkeeping.canMove(snapshot, keeper))))
        .toList();
  }

  /** An output can be subscribed to and has no {@code pipe}; an emitter takes any subscriber. */
  private boolean canTakeOperator(Call subscribe) {
    Node stream = subscribe.receiver().orElseThrow().unwrapped();
    if (subscribe
        .thisOwner()
        .filter(it -> it.role() == Role.MEMBERS && !it.has(Kind.STATIC_KEYWORD))
        .isEmpty()) {
      return false;
    }
    Callee callee = Callees.of(snapshot).of(subscribe);
    if (callee.is("@angular/core", "EventEmitter", "subscribe")) {
      Types types = Types.of(snapshot);
      Type value = types.delivered(types.typeOf(stream));
      return value == Type.Opaque.UNKNOWN
          || subscribe.argument(0).flatMap(it -> it.as(FunctionLike.class)).stream()
              .flatMap(it -> it.parameters().stream())
              .allMatch(
                  it ->
                      it.type()
                          .map(types::written)
                          .filter(type -> type != Type.Opaque.UNKNOWN && !type.equals(value))
                          .isEmpty());
    }
    if (callee instanceof Callee.Library library && !library.api().module().equals(Api.ANY)) {
      return Catalogue.of(snapshot.workspace())
          .about(new Api(library.api().module(), library.api().owner(), "pipe"))
          .has(StreamMethod.PIPE);
    }
    return !(stream instanceof MemberAccess member)
        || Stream.of("output", "model")
            .flatMap(name -> References.of(snapshot).uses("@angular/core", name).stream())
            .noneMatch(
                use ->
                    use.ancestor(Declaration.class)
                        .filter(it -> it.name().equals(member.name()))
                        .isPresent());
  }

  private List<Node> completionHandlers() {
    return keeper.subscriptions().stream()
        .flatMap(call -> new Endings(snapshot).onCompletion(call.arguments()))
        .filter(
            handler ->
                !(handler instanceof Declaration)
                    || Effects.of(snapshot).ofRunning(handler).firstChange().isPresent())
        .toList();
  }

  private Stream<Finding> timing(Call subscribe) {
    DestructionWindow window = DestructionWindow.of(snapshot, subscribe.receiver().orElseThrow());
    // The hook ends subscriptions in its own order, and DestroyRef in the order of their starts.
    return Stream.concat(
        window
            .outsideWork()
            .map(work -> takeover.review(EndReason.WORK_ON_COMPLETION, work))
            .stream(),
        takeover(Unkeeping.hostOf(subscribe), takeover.fix())
            .timing(window, this::afterRelease, () -> Destruction.lateStart(snapshot, subscribe)));
  }

  private Optional<List<Node>> afterRelease(Teardown teardown) {
    Releases forms = new Releases(snapshot);
    return teardown.afterStep(
        step ->
            keeper.releases.stream()
                .anyMatch(it -> it.contains(step) && forms.ends(it, keeper.path())));
  }

  /** A {@code subscribe} that a spec of these classes defines or spies on. */
  private Optional<Node> standIn() {
    List<Script> specs =
        Hierarchy.of(snapshot).withDescendants(owner).stream()
            .flatMap(type -> References.of(snapshot).uses(type).stream())
            .map(Node::script)
            .filter(script -> takeover.isInSpec(script))
            .distinct()
            .toList();
    boolean unpiped =
        keeper.subscriptions().stream()
            .anyMatch(
                it ->
                    !(it.receiver().orElseThrow() instanceof Call pipe
                        && Streams.of(snapshot).is(pipe, StreamMethod.PIPE)));
    return specs.stream()
        .flatMap(spec -> spec.mentions("subscribe").stream())
        .filter(
            name ->
                unpiped
                    && !(name.parent() instanceof MemberAccess access
                        && access.calledBy().isPresent()))
        .findFirst();
  }
}
