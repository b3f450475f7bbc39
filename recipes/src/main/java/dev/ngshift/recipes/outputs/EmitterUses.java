package dev.ngshift.recipes.outputs;

import dev.ngshift.engine.analysis.specs.Specs;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.library.Testing;
import dev.ngshift.engine.model.CompilerSettings;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Type;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.recipes.shared.signals.Emit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The uses of an emitter, sorted by what they ask of it. */
final class EmitterUses {

  final List<Emit> emits = new ArrayList<>();
  final List<Call> subscriptions = new ArrayList<>();

  /** The uses as an observable. */
  final List<Node> streams = new ArrayList<>();

  /** The statements that complete the emitter on destruction. */
  final List<Node> completions = new ArrayList<>();

  /** The subscriptions whose listener is not sure to take what is emitted. */
  final List<Call> mistyped = new ArrayList<>();

  final List<MemberUse> unsupported = new ArrayList<>();

  private final Snapshot snapshot;

  EmitterUses(Snapshot snapshot, List<MemberUse> uses) {
    this.snapshot = snapshot;
    uses.forEach(this::sort);
  }

  private void sort(MemberUse use) {
    Emit emit =
        Emit.of(use)
            .filter(
                it ->
                    use.certain() || (it.method().text().equals("emit") && it.value().isPresent()))
            .orElse(null);
    Node node =
        use instanceof MemberUse.InCode code
                && code.node() instanceof MemberAccess access
                && !access.isWritten()
            ? access
            : null;
    Call call = node == null ? null : node.accessedBy().flatMap(Node::calledBy).orElse(null);
    if (emit != null
        && emit.value().orElse(null) instanceof Node value
        && value.is(Kind.SPREAD_ELEMENT)) {
      unsupported.add(use);
    } else if (emit != null) {
      emits.add(emit);
    } else if (call != null && listensForOtherType(call)) {
      mistyped.add(call);
    } else if (call != null && isPlainSubscription(call)) {
      subscriptions.add(call);
    } else if (node == null || !use.certain()) {
      unsupported.add(use);
    } else if (call != null
        ? Stream.of(StreamMethod.PIPE, StreamMethod.VIEW, StreamMethod.SUBSCRIBE)
            .anyMatch(it -> is(call, it))
        : isTakenAsObservable(node)) {
      streams.add(node);
    } else if (call != null
        && is(call, StreamMethod.COMPLETE)
        && call.parent().is(Kind.EXPRESSION_STATEMENT)
        && Routine.around(call).node() instanceof FunctionLike hook
        && hook.name().equals("ngOnDestroy")
        && hook.get(Role.BODY).children().size() > 1) {
      completions.add(call.parent());
    } else if (isSpiedOn(node)) {
      emits.addAll(emitsOnSpy(node));
      expectedWithoutValue(node).ifPresent(emits::add);
    } else {
      unsupported.add(use);
    }
  }

  /**
   * A spy has the output's type, so an {@code emit} that is checked on it needs its argument too.
   */
  private List<Emit> emitsOnSpy(Node emitter) {
    Node holder =
        emitter
            .passedTo()
            .filter(call -> call.callee().text().equals("spy"))
            .map(Node::parent)
            .orElse(emitter);
    Optional<Node> name =
        holder.is(Kind.VARIABLE_DECLARATION) ? holder.child(Role.NAME) : holder.child(Role.LEFT);
    return name
        .flatMap(it -> Symbols.of(snapshot).resolve(it).declaredAs(Declaration.class))
        .stream()
        .flatMap(spy -> References.of(snapshot).uses(spy).stream())
        .flatMap(use -> Emit.of(new MemberUse.InCode(use, true)).stream())
        .filter(emit -> emit.value().isEmpty())
        .toList();
  }

  /** {@code expect(x.emit).toHaveBeenCalledWith()} needs the argument that the calls gain. */
  private Optional<Emit> expectedWithoutValue(Node emitter) {
    return emitter
        .accessedBy()
        .flatMap(
            method ->
                method
                    .passedTo()
                    .filter(call -> Specs.of(snapshot).does(call, Testing.ASSERTS))
                    .flatMap(Node::accessedBy)
                    .filter(
                        matcher ->
                            matcher.name().endsWith("CalledWith")
                                || matcher.name().equals("toHaveBeenCalledOnceWith"))
                    .flatMap(Node::calledBy)
                    .filter(call -> call.arguments().isEmpty())
                    .map(
                        call ->
                            new Emit(
                                new MemberUse.InCode(emitter, true),
                                method.key(),
                                call,
                                Optional.empty())));
  }

  /**
   * An emitter's {@code subscribe} takes any listener, and that of an output or a stream checks its
   * parameter.
   */
  private boolean listensForOtherType(Call call) {
    Types types = Types.of(snapshot);
    if (!is(call, StreamMethod.SUBSCRIBE)
        || !(call.receiver().map(types::typeOf).orElseThrow().nonNull()
            instanceof Type.Named emitter)) {
      return false;
    }
    Type sent =
        CompilerSettings.of(snapshot, call).strictNullChecks()
            ? emitter.argument(0)
            : emitter.argument(0).nonNull();
    return sent != Type.Opaque.UNKNOWN
        && call.argument(0).stream()
            .flatMap(listener -> CallGraph.of(snapshot).functionsPassedAs(listener).stream())
            .flatMap(listener -> listener.parameters().stream().limit(1))
            .filter(parameter -> parameter.type().isPresent())
            .map(types::declared)
            .anyMatch(
                taken ->
                    taken != Type.Opaque.UNKNOWN
                        && !taken.alternatives().containsAll(sent.alternatives()));
  }

  /**
   * One function, and a result that is dropped or only unsubscribed from: all that the new {@code
   * subscribe} offers.
   */
  private boolean isPlainSubscription(Call call) {
    Node listener = call.argument(0).orElse(call);
    boolean isFunction =
        !CallGraph.of(snapshot).functionsPassedAs(listener).isEmpty()
            || (listener instanceof Identifier && call.isInTest());
    boolean plainResult =
        call.parent().is(Kind.EXPRESSION_STATEMENT)
            || call.passedTo().filter(bag -> is(bag, StreamMethod.ADD)).isPresent()
            || (call.parent() instanceof Declaration handle
                && handle.isConst()
                && handle.type().isEmpty()
                && References.of(snapshot).uses(handle).stream()
                    .allMatch(
                        it ->
                            it.accessedBy()
                                .filter(access -> access.name().equals("unsubscribe"))
                                .isPresent()));
    return is(call, StreamMethod.SUBSCRIBE)
        && call.arguments().size() == 1
        && isFunction
        && plainResult;
  }

  private boolean isTakenAsObservable(Node emitter) {
    if (emitter.role() == Role.BODY) {
      // As in merge(...children.map((child) => child.picked)) or switchMap((child) =>
      // child.picked).
      return emitter
          .parent()
          .passedTo()
          .filter(
              call ->
                  mapsList(call)
                      ? isTakenAsObservable(
                          call.parent().is(Kind.SPREAD_ELEMENT) ? call.parent() : call)
                      : isTakenAsObservable(emitter.parent())
                          && Symbols.of(snapshot).resolve(call.callee()).name().endsWith("Map"))
          .isPresent();
    }
    boolean declared =
        emitter.passedTo().stream()
            .flatMap(
                call ->
                    CallGraph.of(snapshot).functionsNamedBy(call.callee()).stream()
                        .flatMap(
                            callee ->
                                callee.parameters().stream()
                                    .skip(call.arguments().indexOf(emitter.wrapped()))
                                    .limit(1)))
            .anyMatch(parameter -> Types.of(snapshot).declared(parameter).is("rxjs", "Observable"));
    return declared
        || (emitter.parent() instanceof ArrayLiteral list ? list : emitter)
            .passedTo()
            .map(call -> Symbols.of(snapshot).resolve(call.callee()))
            .filter(function -> function.isFrom("rxjs") && !function.name().equals("tap"))
            .isPresent();
  }

  /** Specs watch {@code emit}, which the new output has too. */
  private static boolean isSpiedOn(Node emitter) {
    boolean watched =
        emitter.accessedBy().filter(access -> access.name().equals("emit")).isPresent()
            || emitter
                .passedTo()
                .filter(
                    call ->
                        call.arguments().size() == 1
                            ? Set.of("spy", "expect").contains(call.callee().text())
                            : call.arguments().get(1) instanceof StringLiteral method
                                && method.value().equals("emit"))
                .isPresent();
    return watched && emitter.isInTest();
  }

  private boolean is(Call call, StreamMethod method) {
    return Streams.of(snapshot).is(call, method);
  }

  private boolean mapsList(Call call) {
    return Callees.of(snapshot).of(call) instanceof Callee.Library method
        && !method.api().owner().isEmpty()
        && method.api().member().equals("map");
  }
}
