package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.streams.Emissions;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.angular.Declarable;
import dev.ngshift.engine.model.angular.Declarables;
import dev.ngshift.engine.source.Closure;
import dev.ngshift.engine.template.Attribute;
import dev.ngshift.engine.template.Binding;
import dev.ngshift.engine.template.Element;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Follows {@link Channels} back through the subscribers and listeners that pass values from one to
 * another.
 */
final class Relays {
  private final Snapshot snapshot;
  private final CallGraph graph;
  private final Channels channels;

  /**
   * For each channel, the methods that write to it and the places where it is given as an observer.
   */
  private final Map<Object, List<Node>> feeds = new HashMap<>();

  private final Map<Object, Set<Object>> triggers = new HashMap<>();

  private Relays(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.graph = CallGraph.of(snapshot);
    this.channels = new Channels(snapshot);
    Channels.WRITES.stream()
        .flatMap(this::mentionsOf)
        .map(Node::parent)
        .forEach(method -> add(channels.writtenBy(method), method));
    Stream.concat(mentionsOf("subscribe").map(Node::parent), mentionsOf("tap"))
        .flatMap(callee -> callee.calledBy().flatMap(call -> call.argument(0)).stream())
        .forEach(observer -> add(channels.behind(observer), observer));
  }

  static Relays of(Snapshot snapshot) {
    return snapshot.shared(Relays.class, Relays::new);
  }

  private Stream<Node> mentionsOf(String name) {
    return snapshot.scriptsMentioning(name).stream()
        .filter(script -> !Workspace.isTest(script.path()))
        .flatMap(script -> script.mentions(name).stream());
  }

  private void add(Set<Object> written, Node feed) {
    written.forEach(channel -> feeds.computeIfAbsent(channel, key -> new ArrayList<>()).add(feed));
  }

  /** The channels from which a value gets to one of some others at once, over one relay or more. */
  Set<Object> leadingTo(Set<Object> ends) {
    Function<Object, Set<Object>> before =
        channel -> triggers.computeIfAbsent(channel, this::triggersOf);
    return Closure.of(ends.stream().flatMap(end -> before.apply(end).stream()).toList(), before);
  }

  private Set<Object> triggersOf(Object channel) {
    Set<Object> found = new LinkedHashSet<>();
    Set<Routine> routines = new LinkedHashSet<>();
    for (Node feed : feeds.getOrDefault(channel, List.of())) {
      addUpstream(feed, found);
      routines.addAll(graph.reaching(Routine.around(feed), Relays::isAtOnce));
    }
    if (channel instanceof Declaration subject && subject.owner().isPresent()) {
      graph.usesOf(subject).stream()
          .filter(use -> use instanceof MemberUse.InTemplate && Emissions.emits(use))
          .forEach(use -> Routine.around(use).ifPresent(routines::add));
    }
    for (Routine routine : routines) {
      if (routine instanceof Routine.Bound listener) {
        addOutputs(listener.binding(), found);
      }
      graph.callers(routine).stream()
          .filter(Relays::isAtOnce)
          .flatMap(
              link ->
                  link.site() instanceof Node site && site.calledBy().isEmpty()
                      ? Stream.of(site)
                      : Stream.<Node>empty())
          .forEach(callback -> addUpstream(callback, found));
    }
    return found;
  }

  private static boolean isAtOnce(Link link) {
    return (link.canBeSynchronous() || link.from() instanceof Routine.Bound)
        && !Workspace.isTest(link.from().file().path());
  }

  /** Adds the sources of the stream whose subscriber or operator is given a callback. */
  private void addUpstream(Node callback, Set<Object> found) {
    Call receiver = CallGraph.receiverOf(callback).orElse(null);
    if (receiver == null) {
      return;
    }
    List<Node> parts =
        receiver.methodName().equals("subscribe")
            ? Pipeline.endingAt(receiver.receiver().orElseThrow()).parts()
            : Pipeline.through(receiver).map(stream -> stream.upTo(receiver)).orElse(List.of());
    for (int i = parts.size() - 1; i >= 0 && !Emissions.of(snapshot).delays(parts.get(i)); i--) {
      channels.addSources(parts.get(i), found);
    }
  }

  /** A template still listens to outputs while the hooks of its view run. */
  private void addOutputs(Binding listener, Set<Object> found) {
    Attribute attribute = listener.attribute().orElse(null);
    if (attribute != null && listener.owner().orElse(null) instanceof Element element) {
      String event = attribute.key() + (attribute.form() == Attribute.Form.TWO_WAY ? "Change" : "");
      for (Declarable directive : Declarables.of(snapshot).ofWorkspace().matching(element)) {
        Hierarchy.of(snapshot)
            .member(directive.declaration(), directive.outputs().getOrDefault(event, ""))
            .filter(found::add)
            .flatMap(Declaration::initializer)
            .ifPresent(stream -> channels.addSources(stream, found));
      }
    }
  }
}
