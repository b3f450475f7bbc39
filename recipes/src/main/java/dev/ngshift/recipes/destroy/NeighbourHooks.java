package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the teardown of another instance that reaches a stream's source while both are being
 * destroyed.
 */
final class NeighbourHooks {
  private record Write(ClassDeclaration writer, Call call) {}

  private final Snapshot snapshot;
  private final Channels channels;
  private final Map<Object, List<Write>> writes = new HashMap<>();

  private final Set<Object> placesOfWriters = new HashSet<>();

  private NeighbourHooks(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.channels = new Channels(snapshot);
    Effects effects = Effects.of(snapshot);
    Stream.of(Teardown.HOOK, "onDestroy", "finalize", "complete")
        .flatMap(name -> snapshot.scriptsMentioning(name).stream())
        .distinct()
        .filter(script -> !Workspace.isTest(script.path()))
        .flatMap(script -> script.classes().stream())
        .forEach(
            type ->
                teardownOf(type)
                    .flatMap(code -> effects.ofRunning(code).touches())
                    .flatMap(touch -> touch.place().as(Call.class).stream())
                    .forEach(
                        call ->
                            channels.writtenBy(call.callee()).stream()
                                .filter(this::canBeHeard)
                                .forEach(
                                    channel ->
                                        writes
                                            .computeIfAbsent(channel, key -> new ArrayList<>())
                                            .add(new Write(type, call)))));
    writes.values().stream()
        .flatMap(List::stream)
        .map(Write::writer)
        .distinct()
        .flatMap(writer -> Hierarchy.of(snapshot).withDescendants(writer).stream())
        .forEach(writer -> placesOfWriters.addAll(Lifetimes.of(snapshot).places(writer)));
  }

  private boolean canBeHeard(Object channel) {
    return !(channel instanceof Declaration field && Stops.of(snapshot).isNotifier(field))
        || Notifiers.of(snapshot).get(field).hasOtherListeners();
  }

  static NeighbourHooks of(Snapshot snapshot) {
    return snapshot.shared(NeighbourHooks.class, NeighbourHooks::new);
  }

  /**
   * The hook, the callbacks of {@code DestroyRef}, and what the streams that destruction may end
   * then do.
   */
  private Stream<Node> teardownOf(ClassDeclaration type) {
    boolean hasHook = Hierarchy.of(snapshot).member(type, Teardown.HOOK).isPresent();
    List<Node> code =
        new ArrayList<>(
            type.member(Teardown.HOOK).flatMap(hook -> hook.child(Role.BODY)).stream().toList());
    for (Call call : type.descendants(Call.class)) {
      if (call.methodName().equals("onDestroy")) {
        call.arguments().stream()
            .flatMap(
                callback ->
                    Stream.concat(
                        callback.as(FunctionLike.class).stream(),
                        CallGraph.of(snapshot).functionsNamedBy(callback).stream()))
            .forEach(callback -> callback.body().ifPresent(code::add));
      } else if (Pipeline.rxjsName(Symbols.of(snapshot), call).equals("finalize")
          && (hasHook || Pipeline.through(call).filter(this::endsOnDestruction).isPresent())) {
        code.addAll(call.arguments());
      } else if (call.methodName().equals("subscribe")
          && endsOnDestruction(Pipeline.endingAt(call.receiver().orElseThrow()))) {
        call.argument(2)
            .or(
                () ->
                    call.argument(0)
                        .flatMap(it -> it.as(ObjectLiteral.class))
                        .flatMap(observer -> observer.property("complete")))
            .ifPresent(code::add);
      }
    }
    return code.stream();
  }

  private boolean endsOnDestruction(Pipeline stream) {
    return stream.operators().stream().anyMatch(Stops.of(snapshot)::endsOnDestruction);
  }

  /** A call in such a teardown, for a stream of a class that is built from some expressions. */
  Optional<Call> writingTo(List<Node> upstream, ClassDeclaration listener) {
    if (Hierarchy.of(snapshot).withDescendants(listener).stream()
        .noneMatch(type -> Lifetimes.of(snapshot).livesIn(type, placesOfWriters))) {
      return Optional.empty();
    }
    Set<Object> sources = new LinkedHashSet<>();
    upstream.forEach(part -> channels.addSources(part, sources));
    return firstByNeighbour(
            sources.stream()
                .flatMap(
                    source ->
                        writesTo(source).filter(write -> !isToItself(source, write, listener))),
            listener)
        .or(
            () ->
                firstByNeighbour(
                    Relays.of(snapshot).leadingTo(sources).stream().flatMap(this::writesTo),
                    listener));
  }

  private Stream<Write> writesTo(Object channel) {
    return writes.getOrDefault(channel, List.of()).stream();
  }

  private Optional<Call> firstByNeighbour(Stream<Write> candidates, ClassDeclaration listener) {
    Hierarchy hierarchy = Hierarchy.of(snapshot);
    return candidates
        .filter(
            write ->
                hierarchy.withDescendants(write.writer()).stream()
                    .anyMatch(
                        writer ->
                            hierarchy.withDescendants(listener).stream()
                                .anyMatch(at -> Lifetimes.of(snapshot).endTogether(at, writer))))
        .map(Write::call)
        .findFirst();
  }

  /** Another instance of the listener's class has subjects of its own. */
  private boolean isToItself(Object source, Write write, ClassDeclaration listener) {
    List<ClassDeclaration> relatives = Hierarchy.of(snapshot).relatives(listener);
    return source instanceof Declaration field
        && !field.isStatic()
        && field.owner().filter(relatives::contains).isPresent()
        && relatives.contains(write.writer());
  }
}
