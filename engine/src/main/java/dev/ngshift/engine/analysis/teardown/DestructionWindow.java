package dev.ngshift.engine.analysis.teardown;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Level;
import dev.ngshift.engine.analysis.effects.Owner;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.streams.Endings;
import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.StreamDescription;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a subscription would notice between the moment at which {@code ngOnDestroy} ends it and the
 * later one at which {@code DestroyRef} does: the rest of the hook runs in between, and so does the
 * teardown of all that is destroyed with it.
 */
public final class DestructionWindow {
  private final Snapshot snapshot;
  private final Channels channels;
  private final Set<Channel> heard;
  private final Endings.Work ending;

  private DestructionWindow(Snapshot snapshot, StreamDescription stream, Endings.Work downstream) {
    this.snapshot = snapshot;
    this.channels = Channels.of(snapshot);
    this.heard =
        channels.heardAs(
            Stream.concat(stream.onTheWay().stream(), stream.values().stream()).toList());
    this.ending =
        new Endings.Work(
            Stream.concat(
                    new Endings(snapshot).onTeardown(stream).stream(), downstream.code().stream())
                .toList(),
            downstream.unknown());
  }

  /** For a stream that an operator such as {@code takeUntil} completes. */
  public static DestructionWindow at(Snapshot snapshot, Call operator) {
    return new DestructionWindow(
        snapshot,
        Streams.of(snapshot).before(operator),
        new Endings(snapshot).onCompletionAt(operator));
  }

  /** For a stream whose subscriber unsubscribes. */
  public static DestructionWindow of(Snapshot snapshot, Node stream) {
    return new DestructionWindow(
        snapshot, Streams.of(snapshot).describe(stream), new Endings.Work(List.of(), List.of()));
  }

  /** The first of some statements that may make the stream emit. */
  public Optional<Node> heardAmong(List<Node> statements) {
    return statements.stream()
        .filter(
            statement ->
                !heard.isEmpty() && firstHeard(channels.sentBy(statement), it -> true).isPresent())
        .findFirst();
  }

  /** A call that may make it emit, in another instance's teardown or in a finalizer. */
  public Optional<Node> heardFromNeighbours(ClassDeclaration host) {
    if (heard.isEmpty()) {
      return Optional.empty();
    }
    Neighbours neighbours = Neighbours.of(snapshot);
    List<ClassDeclaration> relatives = Hierarchy.of(snapshot).relatives(host);
    return neighbours.sendingAround(host).stream()
        .filter(part -> !ending.code().contains(part.code()))
        .flatMap(
            part ->
                firstHeard(
                    neighbours.sentBy(part),
                    // Another instance of the same class has subjects of its own.
                    it ->
                        neighbours.isOwn(part, host)
                            || !(relatives.contains(part.owner()) && isOwnedBy(it, relatives)))
                    .stream())
        .findFirst();
  }

  private Optional<Node> firstHeard(List<Channels.Sent> sent, Predicate<Channel> direct) {
    Set<Channel> relayed = sent.isEmpty() ? Set.of() : channels.leadingTo(heard);
    return sent.stream()
        .filter(
            it ->
                (heard.contains(it.channel()) && direct.test(it.channel()))
                    || relayed.contains(it.channel()))
        .map(Channels.Sent::call)
        .findFirst();
  }

  private static boolean isOwnedBy(Channel channel, List<ClassDeclaration> classes) {
    Source subject =
        channel instanceof Channel.Values values
            ? values.subject()
            : channel instanceof Channel.End end ? end.subject() : null;
    return subject != null
        && subject.place() instanceof Node creation
        && creation
            .thisOwner()
            .filter(
                it ->
                    !it.has(Kind.STATIC_KEYWORD)
                        && classes.stream().anyMatch(type -> it.parent() == type))
            .isPresent();
  }

  /**
   * What the stream does when it ends, if that emits an output, to which the parent no longer
   * listens then, or could tell that it has changed places with the rest of the teardown.
   */
  public Optional<Located> movedWork(List<Node> restOfHook, ClassDeclaration host) {
    Footprint moved = running(ending.code());
    Footprint rest = running(restOfHook);
    return moved
        .first(touch -> emitsOutput(touch) || conflicts(touch, rest))
        .or(
            () ->
                moved
                    .first(touch -> touch.level().mayWrite() && !isOwnState(touch))
                    .filter(
                        touch ->
                            conflicts(
                                touch,
                                running(
                                    Neighbours.of(snapshot)
                                        .beside(host)
                                        .map(Neighbours.Part::code)
                                        .toList()))))
        .<Located>map(touch -> touch)
        .or(
            () ->
                ending.unknown().stream()
                    .filter(it -> rest.first(touch -> conflictsWithAnything(touch)).isPresent())
                    .findFirst());
  }

  /** The first thing that the stream does when it ends, beyond setting its owner's fields. */
  public Optional<Touch> outsideWork() {
    return running(ending.code()).first(touch -> touch.level().mayWrite() && !isOwnState(touch));
  }

  private Footprint running(List<Node> code) {
    return Footprint.of(code.stream().map(Effects.of(snapshot)::ofRunning).toList());
  }

  private static boolean isOwnState(Touch touch) {
    return (touch.is(Touch.Sort.WRITES_STATE) || touch.is(Touch.Sort.WRITES_SIGNAL))
        && touch.owner() == Owner.THIS;
  }

  private static boolean conflictsWithAnything(Touch touch) {
    return touch.level().mayWrite() && !touch.is(Touch.Sort.ENDS);
  }

  /** Fields conflict with themselves and with unknown code, and all else with all else. */
  private static boolean conflicts(Touch moved, Footprint others) {
    return moved.level() != Level.NONE
        && others
            .first(
                other ->
                    other.level() != Level.NONE
                        && (moved.level().mayWrite() || other.level().mayWrite())
                        && ((isState(moved) && isState(other))
                            ? moved.state().isEmpty()
                                || other.state().isEmpty()
                                || moved.state().equals(other.state())
                            : isState(moved) == isState(other)
                                || mayRunAnything(moved)
                                || mayRunAnything(other)))
            .isPresent();
  }

  private static boolean isState(Touch touch) {
    return Stream.of(
            Touch.Sort.READS_STATE,
            Touch.Sort.READS_SIGNAL,
            Touch.Sort.WRITES_STATE,
            Touch.Sort.WRITES_SIGNAL)
        .anyMatch(touch::is);
  }

  private static boolean mayRunAnything(Touch touch) {
    return touch.is(Touch.Sort.UNKNOWN) || touch.is(Touch.Sort.NOTIFIES);
  }

  private boolean emitsOutput(Touch touch) {
    Streams streams = Streams.of(snapshot);
    return touch.place() instanceof Call call
        && streams.asOnSubject(call).equals(Optional.of(StreamMethod.NEXT))
        && streams.describe(call.receiver().orElseThrow()).sources().stream()
            .anyMatch(
                source ->
                    source.origin() != Origin.SUBJECT
                        || streams.subscribersOf((Node) source.place()).stream()
                            .anyMatch(it -> it.sort() == Subscriber.Sort.OUTPUT));
  }
}
