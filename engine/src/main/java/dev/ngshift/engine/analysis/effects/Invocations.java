package dev.ngshift.engine.analysis.effects;

import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Follows a call into the workspace's code, or reads what it does from the catalogue. */
final class Invocations {
  private static final Map<Effect, Touch.Sort> ON_ANYTHING =
      new TreeMap<>(
          Map.of(
              Effect.READS_OUTSIDE, Touch.Sort.READS_OUTSIDE,
              Effect.WRITES_OUTSIDE, Touch.Sort.WRITES_OUTSIDE,
              Effect.SCHEDULES, Touch.Sort.SCHEDULES,
              Effect.LOGS, Touch.Sort.LOGS));

  private final Symbols symbols;
  private final ProviderFunctions providers;
  private final Callees callees;
  private final Walk walk;
  private final Values values;

  Invocations(Snapshot snapshot, Walk walk, Values values) {
    this.symbols = Symbols.of(snapshot);
    this.providers = new ProviderFunctions(snapshot);
    this.callees = Callees.of(snapshot);
    this.walk = walk;
    this.values = values;
  }

  void call(Call call, Frame frame) {
    Node function = call.callee().unwrapped();
    if (function.is(Kind.IMPORT_KEYWORD)) {
      walk.note(Touch.Sort.SCHEDULES, call, frame);
      return;
    } else if (function.is(Kind.SUPER_KEYWORD) || call.parent() instanceof Decorator) {
      return; // A base is constructed with its subclass, and a decorator is applied as a whole.
    }
    Optional<ClassDeclaration> created =
        call.isNew()
            ? symbols.resolve(function).declaredAs(ClassDeclaration.class)
            : Optional.empty();
    Callee callee = callees.of(call);
    if (created.isPresent()) {
      walk.creations().construct(created.get(), values.arguments(call, frame), call, frame);
    } else if (callee instanceof Callee.Library library && !isIndirect(call)) {
      inLibrary(call, library, frame);
    } else if (isIndirect(call)) {
      Value given = values.contents(call, frame);
      run(call.receiver().orElseThrow(), call, frame, frame, List.of(), given);
    } else if (!isBinding(call)) {
      List<Value> given = values.arguments(call, frame);
      run(function, call, frame, frame, given, values.otherArguments(call, frame));
    }
  }

  private boolean isIndirect(Call call) {
    return Set.of("call", "apply").contains(call.methodName())
        && values.mayBeFunction(call.receiver().orElseThrow());
  }

  private boolean isBinding(Call call) {
    return call.methodName().equals("bind") && values.mayBeFunction(call.receiver().orElseThrow());
  }

  /**
   * Runs the function that an expression gives.
   *
   * @param scope the run in which the expression stands, which for a callback is not the caller's
   */
  void run(Node named, Node site, Frame caller, Frame scope, List<Value> given, Value others) {
    Node function = named.unwrapped();
    if (function instanceof Call bound && isBinding(bound)) {
      run(bound.receiver().orElseThrow(), site, caller, scope, List.of(), Value.SHARED);
      return;
    }
    Callee callee = callees.namedBy(function);
    if (callee instanceof Callee.Workspace own) {
      Value receiver =
          function instanceof FunctionLike ? scope.self : values.receiver(function, scope);
      own.functions().forEach(it -> enter(it, site, caller, scope, receiver, given, others));
    } else if (callee.has(Effect.READS_SIGNAL)) {
      walk.note(Touch.Sort.READS_SIGNAL, Owner.SHARED, site, caller, function);
    } else if (callee.has(Effect.NONE)
        || callee.has(Effect.READS)
        || callee.has(Effect.DESCRIBES)) {
      Owner owner = Value.anyOf(given.stream()).or(others).self();
      walk.note(
          Touch.Sort.READS_STATE, callee.has(Effect.READS) ? owner : Owner.NEW, site, caller, null);
    } else {
      Value.Source source =
          function instanceof Identifier ? values.of(function, scope).source() : null;
      if (source != null && source.expression() != named) {
        run(source.expression(), site, caller, source.frame(), given, others);
      } else if (!noteAnywhere(callee, site, caller)) {
        walk.note(Touch.Sort.UNKNOWN, site, caller);
      }
    }
  }

  void enter(
      FunctionLike function,
      Node site,
      Frame caller,
      Frame scope,
      Value receiver,
      List<Value> given,
      Value others) {
    // A decorator may put anything in a method's place.
    function.decorators().stream()
        .filter(decorator -> !symbols.resolve(decorator).isFrom("@angular/core"))
        .forEach(decorator -> walk.note(Touch.Sort.UNKNOWN, decorator, caller));
    Value self = function.isStatic() && scope.holding(function).isEmpty() ? Value.SHARED : receiver;
    walk.add(caller.enter(function, site, scope, self, given, others));
  }

  /** A decorator is given its class, which is new and so is the decorator's to change. */
  void decorate(Decorator decorator, Frame frame) {
    Callee callee = callees.namedBy(decorator.callee());
    if (!(callee instanceof Callee.Workspace own)) {
      // One on a member can only describe that member, or replace it.
      if (decorator.parent() instanceof ClassDeclaration && !callee.has(Effect.DESCRIBES)) {
        walk.note(Touch.Sort.UNKNOWN, decorator, frame);
      }
      return;
    }
    for (FunctionLike function : own.functions()) {
      List<Value> given = decorator.call().map(it -> values.arguments(it, frame)).orElse(List.of());
      Frame factory = frame.enter(function, decorator, frame, Value.SHARED, given, Value.NEW);
      walk.add(factory);
      if (decorator.call().isPresent()) {
        function.returned().stream()
            .filter(values::mayBeFunction)
            .forEach(result -> run(result, decorator, factory, factory, List.of(), Value.NEW));
      }
    }
  }

  private void inLibrary(Call call, Callee.Library callee, Frame frame) {
    if (callee.facts().answer(Effect.class).isEmpty()) {
      if (!(call.isNew() ? walk.creations().isQuiet(call.callee()) : providers.include(call))) {
        walk.note(Touch.Sort.UNKNOWN, call, frame);
      }
      return;
    } else if (callee.has(Effect.DESCRIBES)) {
      return;
    } else if (callee.has(Effect.INJECTS)) {
      walk.note(Touch.Sort.INJECTS, call, frame);
      call.argument(0).ifPresent(token -> walk.creations().inject(token, call, frame));
      return;
    }
    noteAnywhere(callee, call, frame);
    onOperands(call, callee, frame);
    if (callee.has(Effect.CALLS) || !(callee.has(Callback.LATER) || callee.has(Effect.SCHEDULES))) {
      runCallbacks(call, callee, frame);
    }
    if (callee.has(Effect.NOTIFIES)) {
      // Subscribing may run the functions from which the stream is built on the spot.
      call.receiver().or(() -> call.argument(0)).stream()
          .filter(stream -> stream.unwrapped() instanceof Call)
          .flatMap(stream -> Effects.evaluatedWith(stream).stream())
          .filter(FunctionLike.class::isInstance)
          .forEach(function -> run(function, call, frame, frame, List.of(), Value.SHARED));
    }
  }

  private boolean noteAnywhere(Callee callee, Node site, Frame frame) {
    List<Effect> effects = ON_ANYTHING.keySet().stream().filter(callee::has).toList();
    effects.forEach(it -> walk.note(Objects.requireNonNull(ON_ANYTHING.get(it)), site, frame));
    return !effects.isEmpty();
  }

  private void onOperands(Call call, Callee callee, Frame frame) {
    Node receiver = call.receiver().orElse(null);
    if (callee.has(Effect.READS_SIGNAL)) {
      walk.note(Touch.Sort.READS_SIGNAL, Owner.SHARED, call, frame, call.callee());
    }
    if (callee.has(Effect.READS_CLOCK_IF_BARE) && call.arguments().isEmpty()) {
      walk.note(Touch.Sort.READS_OUTSIDE, call, frame);
    }
    if (callee.has(Effect.READS)) {
      walk.note(
          Touch.Sort.READS_STATE,
          values.subject(call, frame).nearestOwner(),
          call,
          frame,
          receiver);
      for (Node argument : call.arguments()) {
        Owner owner = values.of(argument, frame).nearestOwner();
        walk.note(Touch.Sort.READS_STATE, owner, argument, frame, argument);
      }
    }
    for (int position : positions(callee, Effect.WRITES_ARGUMENT)) {
      call.argument(position)
          .ifPresent(
              it ->
                  walk.note(Touch.Sort.WRITES_STATE, values.of(it, frame).self(), call, frame, it));
    }
    if (callee.has(Effect.WRITES) || callee.has(Effect.WRITES_SIGNAL)) {
      Touch.Sort sort =
          callee.has(Effect.WRITES) ? Touch.Sort.WRITES_STATE : Touch.Sort.WRITES_SIGNAL;
      walk.note(sort, values.receiver(call.callee(), frame).self(), call, frame, receiver);
    }
    if (callee.has(Effect.NOTIFIES) || callee.has(Effect.ENDS)) {
      // Even a new stream may be made of others, or have been handed to someone.
      Owner owner = values.receiver(call.callee(), frame).self();
      Touch.Sort sort = callee.has(Effect.ENDS) ? Touch.Sort.ENDS : Touch.Sort.NOTIFIES;
      walk.note(sort, owner == Owner.NEW ? Owner.THIS : owner, call, frame, receiver);
    }
  }

  private void runCallbacks(Call call, Callee callee, Frame frame) {
    List<Integer> required = positions(callee, Effect.CALLS);
    List<Node> arguments = call.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      Node argument = arguments.get(i);
      boolean observer =
          callee.has(Effect.NOTIFIES)
              && required.contains(i)
              && argument.unwrapped() instanceof ObjectLiteral;
      if (observer) {
        for (Declaration handler : argument.unwrapped().children(Declaration.class)) {
          run(handler.initializer().orElse(handler), call, frame, frame, List.of(), Value.SHARED);
        }
      } else if (required.contains(i) || (required.isEmpty() && runs(callee, argument))) {
        boolean fromOperands = callee.has(Effect.READS) || callee.has(Effect.WRITES);
        Value given = fromOperands ? values.contents(call, frame) : Value.SHARED;
        run(argument, call, frame, frame, accumulator(call, callee, given, frame), given);
      }
    }
  }

  /** A function that is only stored, as by {@code push}, is not run. */
  private boolean runs(Callee callee, Node argument) {
    return values.mayBeFunction(argument)
        && (callee.has(Callback.NOW)
            || !(callee.has(Effect.WRITES) || callee.has(Effect.WRITES_OUTSIDE)));
  }

  /** The first argument of a callback that folds a list, or that settles a new promise. */
  private List<Value> accumulator(Call call, Callee callee, Value given, Frame frame) {
    return callee instanceof Callee.Library library
            && library.api().member().startsWith("reduce")
            && call.arguments().size() > 1
        ? List.of(values.of(call.arguments().get(call.arguments().size() - 1), frame), given)
        : List.of();
  }

  private static List<Integer> positions(Callee callee, Effect fact) {
    return callee.facts().value(fact).stream()
        .flatMap(text -> Stream.of(text.split(",")))
        .map(Integer::valueOf)
        .toList();
  }
}
