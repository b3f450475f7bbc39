package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.StreamCallback;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.analysis.streams.Write;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the way by which code can run after its owner is destroyed: an {@code await}, a timer that
 * is not cleared, a stream that outlives the owner, or a caller that is not known.
 */
public final class Destruction {
  static final String HOOK = "ngOnDestroy";

  /** These fall silent with the view or the injector that they belong to. */
  private static final Set<Origin> OWNED =
      EnumSet.of(Origin.QUERY, Origin.ROUTE, Origin.SIGNAL, Origin.DESTRUCTION);

  private final Snapshot snapshot;
  private final Streams streams;
  private final Deliveries deliveries;
  private final Cancellations cancellations;

  /** Whether the hook itself counts as late, as it does for what its notifier no longer ends. */
  private final boolean hookIsLate;

  private final Set<Located> seen = new HashSet<>();

  private Destruction(Snapshot snapshot, boolean hookIsLate) {
    this.snapshot = snapshot;
    this.streams = Streams.of(snapshot);
    this.deliveries = new Deliveries(snapshot);
    this.cancellations = new Cancellations(snapshot);
    this.hookIsLate = hookIsLate;
  }

  /** The place through which a site can run when its owner's hooks and {@code DestroyRef} have. */
  public static Optional<Located> outlivedBy(Snapshot snapshot, Located site) {
    return new Destruction(snapshot, false).lateStartOf(site);
  }

  /** The same, where the hook itself is too late, as it is for subscribing. */
  public static Optional<Located> lateStart(Snapshot snapshot, Located site) {
    return new Destruction(snapshot, true).lateStartOf(site);
  }

  /** The place that can subscribe through an operator in its owner's hook, or after it. */
  public static Optional<Located> lateSubscription(Snapshot snapshot, Call operator) {
    Destruction search = new Destruction(snapshot, true);
    return search.streams.subscribersAfter(operator).stream()
        .filter(subscriber -> !subscriber.use().isInTest())
        .flatMap(subscriber -> search.lateStartOf(subscriber).stream())
        .findFirst();
  }

  private Optional<Located> lateStartOf(Subscriber subscriber) {
    // A template's subscriptions end with its view.
    if (subscriber.sort() == Subscriber.Sort.OUTPUT
        || subscriber.use() instanceof MemberUse.InTemplate) {
      return Optional.empty();
    }
    return subscriber.start().isPresent()
        ? lateStartOf(subscriber.start().get())
        : Optional.of(subscriber.use());
  }

  private Optional<Located> lateStartOf(Located site) {

    return seen.add(site)
        ? Triggers.of(snapshot).of(site).stream().flatMap(it -> late(it).stream()).findFirst()
        : Optional.empty();
  }

  private Optional<Located> late(Trigger trigger) {
    Optional<Located> place = Optional.of(trigger.place());
    return switch (trigger.cause()) {
      case HOOK ->
          hookIsLate && trigger.hook().equals(HOOK)
              ? Optional.of(trigger.path().get(0).site())
              : Optional.empty();
      case AWAIT -> Optional.of(trigger.path().get(0).site());
      case TIMER, NATIVE_LISTENER ->
          trigger.receiver().filter(cancellations::endInTeardown).isPresent()
              ? Optional.empty()
              : place;
      case EMISSION -> lateEmission(trigger.place());
      case DESTRUCTION, PROMISE, LIBRARY_CALLBACK, UNKNOWN -> place;
      case LOAD,
          CONSTRUCTION,
          INPUT,
          QUERY,
          LISTENER,
          RENDER,
          COMPUTED,
          EFFECT,
          AFTER_RENDER,
          CONTRACT,
          PUBLIC_API,
          SPEC ->
          Optional.empty();
    };
  }

  private Optional<Located> lateEmission(Located callback) {
    StreamCallback stream = streams.callback((Node) callback).orElseThrow();
    boolean cancelled =
        stream.subscription().filter(cancellations::endInTeardown).isPresent()
            || isBehindFlag(stream.receiver());
    return deliveries.arrivalsAt(callback).stream()
        .filter(
            it ->
                it.when() == Arrival.When.UNSUBSCRIBING
                    || !(cancelled || it.until().stream().anyMatch(this::stopsOnDestruction)))
        .flatMap(arrival -> lateArrival(arrival, callback).stream())
        .findFirst();
  }

  /**
   * Whether {@code takeWhile(() => this.alive)} comes before it, and nothing that waits between.
   */
  private boolean isBehindFlag(Call receiver) {
    List<Node> operators =
        Pipeline.through(receiver)
            .map(pipeline -> pipeline.before(receiver))
            .or(() -> receiver.receiver().map(stream -> Pipeline.endingAt(stream).operators()))
            .orElse(List.of());
    boolean closed = false;
    for (var step : streams.steps(operators)) {
      closed = testsFlag(step.node()) || (closed && !step.lingers());
    }
    return closed;
  }

  private boolean testsFlag(Node operator) {
    CallGraph graph = CallGraph.of(snapshot);
    return operator instanceof Call call
        && Callees.of(snapshot).of(call).is("rxjs", "takeWhile")
        && call.descendants(MemberAccess.class).stream()
            .filter(MemberAccess::isOnThis)
            .flatMap(flag -> graph.declarationsOf(flag).stream())
            .flatMap(flag -> graph.usesOf(flag).stream())
            .anyMatch(use -> use.isWrite() && isInTeardown(use));
  }

  private Optional<Located> lateArrival(Arrival arrival, Located callback) {
    Source source = arrival.source();
    if (arrival.when() == Arrival.When.UNSUBSCRIBING) {
      return Optional.of(callback);
    }
    if (OWNED.contains(source.origin())
        || (source.origin() == Origin.FORM && source.place() instanceof Node form && isOwn(form))) {
      return Optional.empty();
    }
    // Only its own class can make a private subject emit.
    boolean own =
        deliveries.isFollowed(arrival)
            && source.place() instanceof Node creation
            && creation.wrapped().parent() instanceof Declaration field
            && field.isPrivate()
            && field.parent().contains(callback);
    return own
        ? deliveries.writesBehind(arrival).stream()
            .flatMap(
                write ->
                    (write.sort() == Write.Sort.OBSERVER
                            ? Optional.<Located>of(write.use())
                            : write.sort() == Write.Sort.END && isInTeardown(write.use())
                                ? Optional.<Located>empty()
                                : lateStartOf(write.use()))
                        .stream())
            .findFirst()
        : Optional.of(callback);
  }

  /** Whether a path starts at a field of the class that is neither bound nor injected. */
  private boolean isOwn(Node path) {
    Node at = path.unwrapped() instanceof Call call ? call.callee() : path.unwrapped();
    return at instanceof MemberAccess access
        && (access.isOnThis()
            ? CallGraph.of(snapshot).declarationsOf(access).stream().allMatch(this::isMadeByOwner)
            : isOwn(access.receiver()));
  }

  private boolean isMadeByOwner(Declaration field) {
    return field.is(Kind.PROPERTY_DECLARATION)
        && Declarables.of(snapshot).publicName(field, true).isEmpty()
        && field.decorators().isEmpty()
        && field
            .initializer()
            .flatMap(value -> value.unwrapped().as(Call.class))
            .filter(call -> Callees.of(snapshot).of(call).has(Effect.INJECTS))
            .isEmpty();
  }

  /** {@code takeUntilDestroyed}, or an operator that waits for something that teardown does. */
  private boolean stopsOnDestruction(Call stop) {
    Callee callee = Callees.of(snapshot).of(stop);
    if (!callee.has(Operator.SAMPLES)) {
      return true;
    }
    return stop.arguments().stream()
        .flatMap(notifier -> streams.describe(notifier).values().stream())
        .anyMatch(
            arrival ->
                arrival.source().origin() == Origin.DESTRUCTION
                    || (arrival.source().origin() == Origin.SUBJECT
                        && streams.writesTo(arrival.source()).stream()
                            .anyMatch(
                                it -> it.sort() == Write.Sort.NEXT && isInTeardown(it.use()))));
  }

  private boolean isInTeardown(MemberUse use) {
    return Triggers.of(snapshot).of(use).stream()
        .anyMatch(it -> it.cause() == Cause.DESTRUCTION || it.hook().equals(HOOK));
  }
}
