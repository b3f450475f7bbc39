package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Footprint;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a subscription would notice between the moment at which its notifier fired and the later one
 * at which {@code DestroyRef} does.
 */
final class DestructionWindow {
  /** Operators that emit or subscribe when their source completes. */
  private static final Set<String> ACT_ON_COMPLETION =
      Set.of(
          "last",
          "takeLast",
          "toArray",
          "reduce",
          "count",
          "defaultIfEmpty",
          "endWith",
          "concatWith",
          "debounceTime",
          "debounce",
          "auditTime",
          "buffer",
          "bufferTime",
          "bufferCount",
          "every",
          "isEmpty",
          "forkJoin",
          "concat");

  private static final Set<String> CLOCKS = Set.of("interval", "timer", "animationFrames");
  private static final Set<String> PASS_VALUES =
      Set.of("map", "filter", "take", "skip", "startWith", "distinctUntilChanged", "scan");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Effects effects;
  private final Call operator;
  private final Optional<Pipeline> pipeline;
  private final List<Node> upstream;

  DestructionWindow(Snapshot snapshot, Call operator) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.effects = Effects.of(snapshot);
    this.operator = operator;
    this.pipeline = Pipeline.through(operator);
    this.upstream = pipeline.map(it -> it.upTo(operator)).orElse(List.of());
  }

  /** The first of the statements that follow the notifier which might make the source emit. */
  Optional<Node> heardAmong(List<Node> statements) {
    return isClock()
        ? Optional.empty()
        : statements.stream()
            .filter(statement -> effects.ofCode(statement).first(this::isHeard).isPresent())
            .findFirst();
  }

  private boolean isClock() {
    return !upstream.isEmpty()
        && CLOCKS.contains(Pipeline.rxjsName(symbols, upstream.get(0)))
        && upstream.stream().skip(1).allMatch(Pipeline.isOneOf(symbols, PASS_VALUES));
  }

  private boolean isHeard(Touch touch) {
    if (!touch.is(Touch.Sort.ENDS)) {
      return touch.is(Touch.Sort.NOTIFIES) || touch.is(Touch.Sort.UNKNOWN);
    }
    // The end of the source differs from the end of the subscription only to an operator that holds
    // something back.
    return upstream.stream()
        .flatMap(part -> part.descendants().stream())
        .anyMatch(Pipeline.isOneOf(symbols, ACT_ON_COMPLETION));
  }

  /** A write to the source by the hook of another instance. */
  Optional<Call> heardFromNeighbours(ClassDeclaration host) {
    return isClock() ? Optional.empty() : NeighbourHooks.of(snapshot).writingTo(upstream, host);
  }

  /**
   * What the stream does when it ends, if that emits an output or would change places with other
   * work of the hook.
   */
  Optional<Node> movedWork(List<Node> restOfHook) {
    Footprint rest = Footprint.of(restOfHook.stream().map(effects::ofCode).toList());
    return onCompletion().stream()
        .map(effects::ofRunning)
        .flatMap(
            work -> work.first(touch -> emitsOutput(touch) || work.conflictsWith(rest)).stream())
        .map(Touch::place)
        .findFirst();
  }

  private boolean emitsOutput(Touch touch) {
    return (touch.is(Touch.Sort.NOTIFIES) || touch.is(Touch.Sort.UNKNOWN))
        && touch.place() instanceof Call call
        && ((Callees.of(snapshot).of(call) instanceof Callee.Library library
                && library.api().member().equals("emit"))
            || touch.state().filter(it -> !symbols.decorators(it, "Output").isEmpty()).isPresent());
  }

  /** A source as it is written here, and in the field or method that gives it. */
  private Stream<Node> definitionOf(Node source) {
    return Stream.concat(
        Stream.of(source),
        CallGraph.of(snapshot)
            .declarationsOf(source instanceof Call call ? call.callee() : source)
            .stream()
            .flatMap(
                holder ->
                    holder instanceof FunctionLike function
                        ? function.returned().stream()
                        : holder.initializer().stream()));
  }

  private List<Node> onCompletion() {
    List<Node> code = new ArrayList<>();
    pipeline.ifPresent(
        it -> {
          Stream.concat(it.before(operator).stream(), definitionOf(it.source()))
              .forEach(part -> code.addAll(finalizersIn(part)));
          collectDownstream(it, it.after(operator), code, new HashSet<>());
        });
    return code;
  }

  private List<Node> finalizersIn(Node part) {
    return part.descendants(Call.class).stream()
        .filter(call -> Pipeline.rxjsName(symbols, call).equals("finalize"))
        .flatMap(call -> call.arguments().stream())
        .toList();
  }

  /**
   * Adds what the operators and the subscriber of a stream do at its end; for one that is stored or
   * returned, wherever it is used.
   */
  private void collectDownstream(
      Pipeline stream, List<Node> operators, List<Node> code, Set<Declaration> seen) {
    operators.forEach(later -> code.addAll(finalizersIn(later)));
    List<Node> observers =
        new ArrayList<>(
            operators.stream().flatMap(later -> later.children(Role.ARGUMENTS).stream()).toList());
    stream
        .subscription()
        .ifPresent(
            subscribe -> {
              observers.addAll(subscribe.arguments());
              subscribe.argument(2).ifPresent(code::add);
              subscribe
                  .accessedBy()
                  .filter(access -> access.name().equals("add"))
                  .flatMap(Node::calledBy)
                  .ifPresent(add -> code.addAll(add.arguments()));
            });
    observers.forEach(
        observer ->
            observer
                .as(ObjectLiteral.class)
                .flatMap(object -> object.property("complete"))
                .ifPresent(code::add));
    if (operators.stream().anyMatch(Pipeline.isOneOf(symbols, ACT_ON_COMPLETION))) {
      code.addAll(observers);
    }
    CallGraph graph = CallGraph.of(snapshot);
    Node whole = stream.end().wrapped();
    List<Declaration> holders =
        whole.parent().is(Kind.RETURN_STATEMENT)
            ? Routine.around(whole)
                .node()
                .as(Declaration.class)
                .filter(method -> method.owner().isPresent())
                .stream()
                .toList()
            : Pipeline.holdersOf(graph, whole);
    for (Declaration holder : holders.stream().filter(seen::add).toList()) {
      for (MemberUse use : graph.usesOf(holder)) {
        if (use instanceof MemberUse.InCode read
            && !read.isWrite()
            && !Workspace.isTest(read.file().path())) {
          Node value = read.node().calledBy().<Node>map(call -> call).orElse(read.node());
          Pipeline continued = Pipeline.endingAt(Pipeline.endOf(value));
          collectDownstream(continued, continued.operators(), code, seen);
        }
      }
    }
  }
}
