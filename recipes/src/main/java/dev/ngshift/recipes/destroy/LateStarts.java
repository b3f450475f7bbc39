package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.workspace.Workspace;
import dev.ngshift.recipes.shared.dependencies.InjectedFields;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the way by which a subscription can start after its owner is destroyed: an {@code await}, a
 * timer, or a stream that outlives the owner.
 */
public final class LateStarts {
  /** Operators that can emit after their source has ended. */
  private static final Set<String> LINGER =
      Set.of(
          "delay",
          "delayWhen",
          "debounceTime",
          "debounce",
          "auditTime",
          "throttleTime",
          "observeOn",
          "switchMap",
          "mergeMap",
          "concatMap",
          "exhaustMap",
          "flatMap",
          "expand",
          "combineLatestWith",
          "mergeWith",
          "concatWith",
          "repeat",
          "retry",
          "catchError");

  private static final Set<String> RESUBSCRIBE = Set.of("repeat", "repeatWhen", "retryWhen");
  private static final Set<String> FORM_STREAMS = Set.of("valueChanges", "statusChanges");
  private static final Map<String, String> CANCELLED_BY =
      Map.of(
          "setTimeout",
          "clearTimeout",
          "setInterval",
          "clearInterval",
          "requestAnimationFrame",
          "cancelAnimationFrame",
          "subscribe",
          "unsubscribe");

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final CallGraph graph;

  /**
   * Whether {@code ngOnDestroy} counts as late, as it does for what its notifier no longer ends.
   */
  private final boolean hookIsLate;

  private final Set<Node> seen = new HashSet<>();

  private LateStarts(Snapshot snapshot, boolean hookIsLate) {
    this.hookIsLate = hookIsLate;
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    this.graph = CallGraph.of(snapshot);
  }

  /** The place that can run late and leads to a subscription through an operator. */
  static Optional<Node> of(Snapshot snapshot, Call operator) {
    LateStarts search = new LateStarts(snapshot, true);
    Pipeline pipeline = Pipeline.through(operator).orElse(null);
    return pipeline == null
        ? search.subscribing(operator)
        : pipeline.after(operator).stream()
            .filter(Pipeline.isOneOf(search.symbols, RESUBSCRIBE))
            .findFirst()
            .or(() -> search.subscribing(pipeline.end()));
  }

  /**
   * The place through which a node can be evaluated when its owner's hooks and {@code DestroyRef}
   * have run.
   */
  public static Optional<Node> afterHooks(Snapshot snapshot, Node node) {
    return new LateStarts(snapshot, false).running(node);
  }

  /** A stream starts where it is subscribed to, which for a stored one is wherever it is read. */
  private Optional<Node> subscribing(Node stream) {
    Node whole = Pipeline.endOf(stream).wrapped();
    Optional<Node> queued =
        whole
            .passedTo()
            .filter(
                call ->
                    Pipeline.rxjsName(symbols, call).equals("concat")
                        && call.arguments().get(0) != whole)
            .map(call -> call);
    List<Declaration> holders = Pipeline.holdersOf(graph, whole);
    return queued
        .or(() -> running(whole))
        .or(
            () ->
                holders.stream()
                    .filter(seen::add)
                    .flatMap(this::usesInCode)
                    .filter(use -> !use.isWritten())
                    .flatMap(use -> subscribing(use).stream())
                    .findFirst());
  }

  private Stream<Node> usesInCode(Declaration declaration) {
    return graph.usesOf(declaration).stream()
        .flatMap(
            use ->
                use instanceof MemberUse.InCode code
                        && code.certain()
                        && !Workspace.isTest(use.file().path())
                    ? Stream.of(code.node())
                    : Stream.empty());
  }

  private Optional<Node> running(Node place) {
    Routine.Code routine = Routine.around(place);
    if (Timing.within(place) != Timing.NOW || (hookIsLate && Teardown.isHook(routine))) {
      return Optional.of(place);
    }
    if (!seen.add(routine.node())
        || !(routine.node() instanceof FunctionLike)
        || routine.node().is(Kind.CONSTRUCTOR)) {
      return Optional.empty();
    }
    return graph.callers(routine).stream()
        .filter(link -> link.certain() && !Workspace.isTest(link.site().file().path()))
        .flatMap(
            link ->
                link.site() instanceof Node site
                    ? (link.timing() == Timing.NOW ? running(site) : handedOn(site)).stream()
                    : Stream.empty())
        .findFirst();
  }

  /** Whether a function that is not called on the spot can run late. */
  private Optional<Node> handedOn(Node function) {
    Call receiver =
        function.calledBy().isPresent() ? null : CallGraph.receiverOf(function).orElse(null);
    if (receiver == null || Pipeline.rxjsName(symbols, receiver).equals("finalize")) {
      return Optional.of(function);
    }
    if (symbols.resolve(receiver.callee()).isFrom("@angular/core") || isCancelled(receiver)) {
      return Optional.empty();
    }
    if (receiver.methodName().equals("subscribe")) {
      Pipeline pipeline = Pipeline.endingAt(receiver.receiver().orElseThrow());
      return emitting(pipeline.source(), pipeline.operators(), function);
    }
    Pipeline pipeline = Pipeline.through(receiver).orElse(null);
    if (pipeline == null) {
      return Optional.of(function);
    }
    boolean cutOff =
        pipeline.after(receiver).stream().anyMatch(Stops.of(snapshot)::endsOnDestruction)
            || pipeline.subscription().filter(this::isCancelled).isPresent();
    return cutOff
        ? Optional.empty()
        : emitting(pipeline.source(), pipeline.before(receiver), function);
  }

  /**
   * Whether a source can deliver a value through some operators after destruction; if so, the
   * subscriber is to blame.
   */
  private Optional<Node> emitting(Node source, List<Node> operators, Node subscriber) {
    for (int i = operators.size() - 1; i >= 0; i--) {
      if (Stops.of(snapshot).endsOnDestruction(operators.get(i))) {
        return Optional.empty();
      }
      if (LINGER.contains(Pipeline.rxjsName(symbols, operators.get(i)))) {
        return Optional.of(subscriber);
      }
    }
    if (endsWithItsOwner(source)) {
      return Optional.empty();
    }
    Declaration field =
        source instanceof MemberAccess access && access.isOnThis()
            ? graph.declarationsOf(source).stream().findFirst().orElse(null)
            : null;
    Node value = field == null ? null : field.initializer().map(Node::unwrapped).orElse(null);
    if (field == null || value == null) {
      return Optional.of(subscriber);
    }
    if (!seen.add(value)) {
      return Optional.empty();
    }
    if (value.is(Kind.NEW_EXPRESSION) && field.isPrivate()) {
      return usesInCode(field)
          .filter(
              use -> use.accessedBy().filter(access -> access.name().equals("next")).isPresent())
          .flatMap(use -> running(use).stream())
          .findFirst();
    }
    Pipeline stored = Pipeline.endingAt(value);
    return emitting(stored.source(), stored.operators(), subscriber);
  }

  /** A query's changes, the owner's route, and its own forms fall silent when the view is gone. */
  private boolean endsWithItsOwner(Node source) {
    if (!(source instanceof MemberAccess stream)) {
      return false;
    }
    Type holder = Types.of(snapshot).typeOf(stream.receiver());
    return holder.is("@angular/core", "QueryList")
        || holder.is("@angular/router", "ActivatedRoute")
        || (FORM_STREAMS.contains(stream.name()) && isOwnField(stream.receiver()));
  }

  private boolean isOwnField(Node path) {
    Node at = path.unwrapped() instanceof Call call ? call.callee() : path.unwrapped();
    return at instanceof MemberAccess access
        && (access.isOnThis()
            ? graph.declarationsOf(access).stream()
                .allMatch(
                    field ->
                        field.is(Kind.PROPERTY_DECLARATION)
                            && field.decorators().isEmpty()
                            && !InjectedFields.injects(snapshot, field))
            : isOwnField(access.receiver()));
  }

  /**
   * Whether the handle of a timer or subscription is kept, and its class cancels such handles on
   * destruction.
   */
  private boolean isCancelled(Call start) {
    String cancel = CANCELLED_BY.get(start.calleeName());
    boolean kept = start.passedTo().isPresent() || start.wrapped().role() == Role.RIGHT;
    return cancel != null
        && kept
        && start
            .ancestor(ClassDeclaration.class)
            .filter(type -> new Teardown(snapshot, type).calls(cancel))
            .isPresent();
  }
}
