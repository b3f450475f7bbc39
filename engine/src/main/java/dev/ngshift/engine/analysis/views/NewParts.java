package dev.ngshift.engine.analysis.views;

import dev.ngshift.engine.analysis.effects.Effects;
import dev.ngshift.engine.analysis.effects.Touch;
import dev.ngshift.engine.analysis.objects.Mutation;
import dev.ngshift.engine.analysis.objects.Packages;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Moves;
import dev.ngshift.engine.library.Returns;
import dev.ngshift.engine.model.LexicalScopes;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells the changes that only finish an object: they are made to a response or a deep copy, or to a
 * part of one, in the turn that made it, and before anything can have shown it.
 */
public final class NewParts {
  private static final int MOST_CALLS_DEEP = 4;

  /**
   * The run of code that first has an object.
   *
   * @param earlier the callbacks of the operators that it has passed on its way there
   */
  private record Run(FunctionLike function, List<FunctionLike> earlier) {
    List<FunctionLike> all() {
      return Stream.concat(earlier.stream(), Stream.of(function)).toList();
    }
  }

  private final Snapshot snapshot;
  private final Map<Node, Boolean> known = new HashMap<>();

  private NewParts(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static NewParts of(Snapshot snapshot) {
    return snapshot.shared(NewParts.class, NewParts::new);
  }

  boolean areFinishedBy(Mutation mutation) {
    return mutation.target().syntax() instanceof Node target && include(target);
  }

  /** Whether an expression gives such an object, where nothing can have shown it yet. */
  public boolean include(Node object) {
    return known.computeIfAbsent(
        object,
        key ->
            runOf(object)
                .filter(run -> runsWithin(object, run.function()) && !mayShowBefore(run, object))
                .isPresent());
  }

  private Optional<Run> runOf(Node value) {
    Node at = value.unwrapped();
    if (at instanceof Call call) {
      Callee callee = Callees.of(snapshot).of(call);
      return callee.has(Returns.NEW) && callee.has(Moves.NOTHING)
          ? Routine.around(call).node().as(FunctionLike.class).map(it -> new Run(it, List.of()))
          : call.receiver().filter(it -> callee.has(Returns.RECEIVER)).flatMap(this::runOf);
    }
    if (at instanceof MemberAccess part) {
      return partOf(runOf(part.receiver()), part.name().matches("\\d*") ? "" : part.name());
    }
    return at.as(Identifier.class)
        .flatMap(LexicalScopes::declarationOf)
        .flatMap(name -> name.parent().as(Declaration.class))
        .filter(it -> it.end() <= at.start())
        .filter(it -> References.of(snapshot).uses(it).stream().noneMatch(Node::isWritten))
        .flatMap(this::heldBy);
  }

  private Optional<Run> heldBy(Declaration variable) {
    Node around = variable.parent().parent();
    if (variable.is(Kind.VARIABLE_DECLARATION)) {
      return around.is(Kind.FOR_OF_STATEMENT)
          ? partOf(runOf(around.get(Role.EXPRESSION)), "")
          : variable.initializer().flatMap(this::runOf);
    }
    if (variable.initializer().isPresent() || variable.child(Role.DOT_DOT_DOT_TOKEN).isPresent()) {
      return Optional.empty();
    }
    if (variable.is(Kind.BINDING_ELEMENT)) {
      return partOf(
          heldBy((Declaration) around),
          variable.parent().is(Kind.OBJECT_BINDING_PATTERN)
              ? variable.children().get(0).text()
              : "");
    }
    return variable instanceof Parameter first && first.position() == 0
        ? first.parent().as(FunctionLike.class).flatMap(this::givenTo)
        : Optional.empty();
  }

  /** What a list or a stream passes to a callback. */
  private Optional<Run> givenTo(FunctionLike callback) {
    String key = callback.wrapped().parent().as(Declaration.class).orElse(callback).name();
    Call call =
        CallGraph.receiverOf(callback)
            .filter(it -> it.arguments().get(0).contains(callback) && key.matches("next|"))
            .orElse(null);
    if (call == null) {
      return Optional.empty();
    }
    return listOf(call).isPresent()
        ? partOf(listOf(call), "")
        : Optional.of(call)
            .filter(it -> passes(it, "this () > 0:0"))
            .flatMap(it -> reaching(it, MOST_CALLS_DEEP))
            .map(earlier -> new Run(callback, earlier));
  }

  /** The run that made a list whose elements a call passes to its callback, then and there. */
  private Optional<Run> listOf(Call call) {
    return call.receiver().filter(it -> passes(call, "this [] > 0:0")).flatMap(this::runOf);
  }

  private boolean passes(Call call, String way) {
    return Callees.of(snapshot).of(call).facts().value(Moves.ALONG).orElse("").contains(way);
  }

  /** What a subscription or an operator gets, as {@link #deliveredBy}. */
  private Optional<List<FunctionLike>> reaching(Call call, int depth) {
    Call pipe = call.passedTo().filter(this::isPipe).orElse(null);
    int position = pipe == null ? 0 : pipe.arguments().indexOf(call);
    return position > 0
        ? deliveredBy(Objects.requireNonNull(pipe).arguments().get(position - 1), depth)
        : (pipe == null ? call : pipe).receiver().flatMap(it -> deliveredBy(it, depth));
  }

  private boolean isPipe(Call call) {
    return Callees.of(snapshot).of(call).has(Moves.THROUGH_OPERATORS);
  }

  /**
   * The callbacks that see each value of a stream; empty unless every value is a new response. An
   * operator stands for the stream that it gives.
   */
  private Optional<List<FunctionLike>> deliveredBy(Node stream, int depth) {
    if (!(stream.unwrapped() instanceof Call call) || depth == 0) {
      return Optional.empty();
    }
    Callee callee = Callees.of(snapshot).of(call);
    if (callee.has(Returns.RESPONSE)) {
      return Optional.of(List.of());
    }
    if (callee instanceof Callee.Workspace own) {
      List<Node> results = own.functions().stream().flatMap(it -> it.returned().stream()).toList();
      return results.size() == 1 ? deliveredBy(results.get(0), depth - 1) : Optional.empty();
    }
    if (isPipe(call)) {
      return call.argument(call.arguments().size() - 1).flatMap(last -> deliveredBy(last, depth));
    }
    FunctionLike callback = call.argument(0).flatMap(it -> it.as(FunctionLike.class)).orElse(null);
    if (callee.has(Returns.SAME_VALUES)
        || (callee.has(Returns.RECOVERED_VALUES)
            && call.arguments().stream().allMatch(it -> onlyFails(it, depth)))) {
      return reaching(call, depth);
    }
    boolean handsOn =
        callback != null
            && (callee.has(Returns.TAPPED_VALUES)
                || (callee.has(Returns.MAPPED_VALUES)
                    && callback.returned().stream().allMatch(it -> runOf(it).isPresent())));
    return handsOn
        ? reaching(call, depth)
            .map(earlier -> new Run(Objects.requireNonNull(callback), earlier).all())
        : Optional.empty();
  }

  /** Whether a function gives no stream that has a value. */
  private boolean onlyFails(Node handler, int depth) {
    return Callees.of(snapshot).namedBy(handler) instanceof Callee.Workspace own
        && depth > 0
        && own.functions().stream()
            .flatMap(it -> it.returned().stream())
            .allMatch(
                result ->
                    Symbols.of(snapshot).is(result, "rxjs", "EMPTY")
                        || (result.unwrapped() instanceof Call call
                            && (Callees.of(snapshot).of(call).is("rxjs", "throwError")
                                || onlyFails(call.callee(), depth - 1))));
  }

  /**
   * A part of a new object is new, unless the same run may have put an older one there.
   *
   * @param key empty for an element of a list
   */
  private Optional<Run> partOf(Optional<Run> whole, String key) {
    CallGraph graph = CallGraph.of(snapshot);
    return whole.filter(
        run ->
            run.all().stream()
                .flatMap(
                    it -> graph.reachedFrom(new Routine.Code(it), Link::canBeSynchronous).stream())
                .flatMap(
                    it ->
                        it instanceof Routine.Code code ? code.ownNodes().stream() : Stream.empty())
                .noneMatch(node -> mayStoreObject(node, key)));
  }

  private boolean mayStoreObject(Node target, String key) {
    Mutation change =
        target.is(Kind.THIS_KEYWORD) ? null : Mutation.of(snapshot, target).orElse(null);
    if (change == null
        || !(key.isEmpty() || change.property().isEmpty() || change.property().equals(key))) {
      return false;
    }
    if (Packages.delivers(snapshot, Types.of(snapshot).typeOf(target))) {
      return false;
    }
    Node access = target.accessedBy().<Node>map(it -> it).orElse(target);
    List<Node> given =
        access
            .calledBy()
            .or(access::passedTo)
            .map(Call::arguments)
            .orElseGet(() -> access.wrapped().parent().child(Role.RIGHT).stream().toList());
    boolean intoList = access.calledBy().isPresent() || change.property().isEmpty();
    return (intoList || !key.isEmpty())
        && given.stream()
            .anyMatch(
                it ->
                    !(it instanceof FunctionLike
                        || Types.of(snapshot).typeOf(it) instanceof Type.Primitive));
  }

  private boolean runsWithin(Node code, FunctionLike function) {
    return Routine.around(code).node() instanceof FunctionLike around
        && !around.isAsync()
        && (around == function
            || around
                .passedTo()
                .filter(
                    call ->
                        Callees.of(snapshot).of(call).has(Callback.NOW) || listOf(call).isPresent())
                .filter(call -> runsWithin(call, function))
                .isPresent());
  }

  /**
   * A check after it is stored, or a subscriber that runs one, would show the object unfinished.
   */
  private boolean mayShowBefore(Run run, Node change) {
    int end = change.end();
    for (Node at = change; at != run.function(); at = at.parent()) {
      end = at instanceof FunctionLike || at.child(Role.STATEMENT).isPresent() ? at.end() : end;
    }
    int last = end;
    List<Touch> before =
        run.all().stream()
            .flatMap(it -> it.body().stream())
            .flatMap(body -> Effects.of(snapshot).ofCode(body).touches())
            .filter(it -> !(run.function().contains(it.entry()) && it.entry().start() >= last))
            .toList();
    return before.stream().anyMatch(it -> it.is(Touch.Sort.NOTIFIES))
        || (before.stream().anyMatch(this::mayPublish)
            && before.stream()
                .anyMatch(
                    it ->
                        it.is(Touch.Sort.WRITES_OUTSIDE)
                            || (it.is(Touch.Sort.UNKNOWN)
                                && it.place().as(Call.class).flatMap(this::listOf).isEmpty())));
  }

  private boolean mayPublish(Touch touch) {
    return touch.is(Touch.Sort.WRITES_SIGNAL)
        || (touch.is(Touch.Sort.WRITES_STATE)
            && touch.place().as(MemberAccess.class).flatMap(it -> runOf(it.receiver())).isEmpty());
  }
}
