package dev.ngshift.engine.analysis.teardown;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.Source;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.streams.Subscriber;
import dev.ngshift.engine.analysis.streams.Write;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Catalogue;
import dev.ngshift.engine.library.Emits;
import dev.ngshift.engine.library.Feeds;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which channels code writes to, and which a stream listens to, directly or by relays. */
final class Channels {
  /** A call, and one channel that it writes to. */
  record Sent(Channel channel, Node call) {}

  private final Snapshot snapshot;
  private final Streams streams;
  private final Map<Channel, Set<Channel>> relayed = new HashMap<>();
  private @Nullable Map<Channel, List<Node>> writers;

  private Channels(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.streams = Streams.of(snapshot);
  }

  static Channels of(Snapshot snapshot) {
    return snapshot.shared(Channels.class, Channels::new);
  }

  /** What running a statement, a callback or an observer sends before it returns. */
  List<Sent> sentBy(Node code) {
    return Effects.of(snapshot)
        .ofRunning(code)
        .touches()
        .flatMap(touch -> writtenBy(touch).stream().map(it -> new Sent(it, touch.place())))
        .distinct()
        .toList();
  }

  private List<Channel> writtenBy(Touch touch) {
    if (!touch.level().mayWrite()) {
      return List.of();
    }
    List<Channel> listed = touch.place() instanceof Call call ? writtenBy(call) : List.of();
    boolean opaque =
        (touch.is(Touch.Sort.UNKNOWN) || touch.is(Touch.Sort.NOTIFIES))
            && !(touch.place() instanceof Call call
                && (cancels(call)
                    || streams.method(call).isPresent()
                    || streams.asOnSubject(call).equals(Optional.of(StreamMethod.NEXT))));
    return listed.isEmpty() && opaque ? List.of(Channel.Open.UNKNOWN_CALL) : listed;
  }

  private List<Channel> writtenBy(Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    Optional<Feeds> fed = callee.facts().answer(Feeds.class);
    if (fed.isPresent()) {
      return List.of(new Channel.All(fed.get().origin()), Channel.Open.UNKNOWN_LISTENER);
    }
    StreamMethod method = streams.asOnSubject(call).orElse(null);
    if (method != StreamMethod.NEXT
        && method != StreamMethod.ERROR
        && method != StreamMethod.COMPLETE) {
      return List.of();
    }
    return channelsOf(call.receiver().orElseThrow(), method == StreamMethod.COMPLETE);
  }

  private List<Channel> channelsOf(Node subject, boolean onlyEnds) {
    List<Channel> channels = new ArrayList<>();
    for (Source source : streams.describe(subject).sources()) {
      if (source.origin() == Origin.SUBJECT) {
        channels.add(onlyEnds ? new Channel.End(source) : new Channel.Values(source));
        if (!onlyEnds && isLost(source)) {
          channels.add(Channel.Open.UNKNOWN_LISTENER);
        }
      } else if (source.origin() == Origin.OUTPUT) {
        channels.add(new Channel.Values(source));
      } else if (!onlyEnds
          && !source.facts().has(Emits.SENDS)
          && !(source.place() instanceof ObjectLiteral stub && isInert(stub))) {
        channels.addAll(List.of(Channel.Open.UNKNOWN_SUBJECT, Channel.Open.UNKNOWN_LISTENER));
      }
    }
    return channels;
  }

  private boolean isInert(ObjectLiteral observer) {
    return Effects.of(snapshot).ofRunning(observer).isInert();
  }

  /** What the users of a library do with a member that it exports is not the workspace's doing. */
  private static boolean isOpenEnd(MemberUse place) {
    return !place.isInTest() && !(place.syntax() instanceof Declaration);
  }

  /** A function that Angular has handed out, as {@code listen} does, only cancels something. */
  private boolean cancels(Call call) {
    List<Node> values =
        CallGraph.of(snapshot).declarationsOf(call.callee()).stream()
            .filter(holder -> holder.is(Kind.VARIABLE_DECLARATION) || holder.isPrivate())
            .flatMap(
                holder ->
                    Stream.concat(
                        holder.initializer().stream(),
                        CallGraph.of(snapshot).usesOf(holder).stream()
                            .filter(MemberUse::isWrite)
                            .map(
                                use ->
                                    (use.syntax() instanceof Node target
                                            && target.parent() instanceof Binary write)
                                        ? write.right()
                                        : holder)))
            .filter(value -> !value.is(Kind.NULL_KEYWORD) && !value.text().equals("undefined"))
            .toList();
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                value ->
                    value instanceof Call start
                        && Callees.of(snapshot).of(start) instanceof Callee.Library library
                        && library.api().module().startsWith("@angular/")
                        && !library.api().owner().isEmpty()
                        && start.arguments().stream()
                            .anyMatch(
                                it ->
                                    Callees.of(snapshot).namedBy(it) instanceof Callee.Workspace));
  }

  private boolean isLost(Source subject) {
    return streams.subscribersOf((Node) subject.place()).stream()
        .anyMatch(
            it ->
                it.sort() == Subscriber.Sort.UNKNOWN
                    && isOpenEnd(it.use())
                    && it.steps().stream()
                        .noneMatch(step -> step.has(Operator.STOPS) && step.entry().isPresent()));
  }

  /** The channels within whose writes some arrivals can be. */
  Set<Channel> heardAs(Collection<Arrival> arrivals) {
    Set<Channel> channels = new LinkedHashSet<>();
    for (Arrival arrival : arrivals) {
      Source source = arrival.source();
      switch (arrival.when()) {
        case WRITE -> addWritesTo(source, channels);
        case CLOSING -> channels.add(new Channel.End(source));
        case UNKNOWN -> channels.addAll(List.of(Channel.Open.values()));
        case SUBSCRIBING, LATER, UNSUBSCRIBING -> {}
      }
    }
    return channels;
  }

  private void addWritesTo(Source source, Set<Channel> channels) {
    if (source.origin() == Origin.SUBJECT) {
      channels.add(new Channel.Values(source));
      if (streams.writesTo(source).stream()
          .anyMatch(it -> it.sort() == Write.Sort.UNKNOWN && isOpenEnd(it.use()))) {
        channels.addAll(List.of(Channel.Open.UNKNOWN_SUBJECT, Channel.Open.UNKNOWN_CALL));
      }
    } else if (source.origin() != Origin.QUERY && source.origin() != Origin.DESTRUCTION) {
      channels.addAll(
          List.of(
              new Channel.Values(source),
              new Channel.All(source.origin()),
              Channel.Open.UNKNOWN_CALL));
    }
  }

  /** The channels from which a value gets to one of some others at once, over one relay or more. */
  Set<Channel> leadingTo(Set<Channel> ends) {
    Function<Channel, Set<Channel>> before =
        channel -> relayed.computeIfAbsent(channel, this::relayedTo);
    return Closure.of(ends.stream().flatMap(end -> before.apply(end).stream()).toList(), before);
  }

  private Set<Channel> relayedTo(Channel channel) {
    Set<Channel> found = new LinkedHashSet<>();
    List<Located> calls = new ArrayList<>();
    if (channel instanceof Channel.Values values && values.subject().origin() == Origin.SUBJECT) {
      for (Write write : streams.writesTo(values.subject())) {
        if (write.sort() == Write.Sort.OBSERVER) {
          addHeardBy(write.use().syntax(), found);
        } else if (write.sort() == Write.Sort.NEXT) {
          calls.add(write.use());
        }
      }
    } else if (channel instanceof Channel.All || channel == Channel.Open.UNKNOWN_SUBJECT) {
      calls.addAll(writers().getOrDefault(channel, List.of()));
    }
    calls.stream()
        .filter(Channels::isShipped)
        .flatMap(call -> Triggers.of(snapshot).of(call).stream())
        .forEach(trigger -> addBehind(trigger, found));
    return found;
  }

  private void addBehind(Trigger trigger, Set<Channel> found) {
    switch (trigger.cause()) {
      case EMISSION -> addHeardBy(trigger.place(), found);
      case LISTENER -> {
        if (trigger.entry().orElse(null) instanceof Routine.Bound listener) {
          addOutputs(listener.binding(), found);
        }
      }
      case NATIVE_LISTENER -> found.add(new Channel.All(Origin.DOM_EVENT));
      case LIBRARY_CALLBACK, UNKNOWN -> found.add(Channel.Open.UNKNOWN_CALL);
      default -> {}
    }
  }

  private void addHeardBy(Located callback, Set<Channel> found) {
    if (isShipped(callback) && callback instanceof Node site) {
      streams.callback(site).ifPresent(it -> found.addAll(heardAs(it.arrivals())));
    }
  }

  /** A template still listens to outputs while the hooks of its view run. */
  private void addOutputs(Binding listener, Set<Channel> found) {
    Attribute attribute = listener.attribute().orElse(null);
    if (attribute != null && listener.owner().orElse(null) instanceof Element element) {
      String event = attribute.key() + (attribute.form() == Attribute.Form.TWO_WAY ? "Change" : "");
      for (Declarable directive : Declarables.of(snapshot).ofWorkspace().matching(element)) {
        Hierarchy.of(snapshot)
            .member(directive.declaration(), directive.outputs().getOrDefault(event, ""))
            .ifPresent(output -> found.addAll(heardAs(streams.describe(output).values())));
      }
    }
  }

  /** The calls that write to forms, stores and the like, or to a subject that cannot be told. */
  private Map<Channel, List<Node>> writers() {
    if (writers == null) {
      Map<Channel, List<Node>> index = new HashMap<>();
      Catalogue catalogue = Catalogue.of(snapshot.workspace());
      Catalogue.listed().stream()
          .filter(
              api ->
                  catalogue.about(api).answer(Feeds.class).isPresent()
                      || catalogue.about(api).has(StreamMethod.NEXT))
          .map(Api::member)
          .distinct()
          .sorted()
          .flatMap(
              name ->
                  snapshot.scriptsMentioning(name).stream()
                      .filter(Channels::isShipped)
                      .flatMap(it -> it.mentions(name).stream()))
          .flatMap(name -> name.parent().calledBy().stream())
          .forEach(
              call ->
                  writtenBy(call)
                      .forEach(
                          it -> index.computeIfAbsent(it, key -> new ArrayList<>()).add(call)));
      writers = index;
    }
    return writers;
  }

  static boolean isShipped(Located place) {
    return !place.isInTest();
  }
}
