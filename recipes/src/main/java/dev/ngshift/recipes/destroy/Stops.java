package dev.ngshift.recipes.destroy;

import dev.ngshift.engine.analysis.streams.Pipeline;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.References;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Recognises the operators that wait for destruction, by what their notifiers do rather than by
 * name.
 */
final class Stops {

  static final String NGNEAT = "@ngneat/until-destroy";
  private static final Map<String, Stop.Sort> SUBJECTS =
      Map.of(
          "Subject",
          Stop.Sort.SUBJECT,
          "ReplaySubject",
          Stop.Sort.REPLAY_SUBJECT,
          "AsyncSubject",
          Stop.Sort.ASYNC_SUBJECT);

  private final Snapshot snapshot;
  private final Symbols symbols;
  private final Map<Call, Stop> all = new LinkedHashMap<>();
  private final Map<ClassDeclaration, List<Stop>> byHost = new HashMap<>();
  private final Set<Declaration> notifiers = new HashSet<>();

  private Stops(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.symbols = Symbols.of(snapshot);
    collect("rxjs", "takeUntil", this::ofTakeUntil);
    collect("rxjs", "takeWhile", this::ofTakeWhile);
    collect(
        NGNEAT,
        "untilDestroyed",
        (call, instance) ->
            Optional.of(new Stop(call, instance, Stop.Sort.DECORATOR, Optional.empty())));
    for (Stop stop : all.values()) {
      stop.notifier().ifPresent(notifiers::add);
      stop.host()
          .ifPresent(host -> byHost.computeIfAbsent(host, key -> new ArrayList<>()).add(stop));
    }
  }

  static Stops of(Snapshot snapshot) {
    return snapshot.shared(Stops.class, Stops::new);
  }

  List<Stop> all() {
    return List.copyOf(all.values());
  }

  List<Stop> in(ClassDeclaration host) {
    return byHost.getOrDefault(host, List.of());
  }

  boolean isNotifier(Declaration field) {
    return notifiers.contains(field);
  }

  private void collect(
      String module, String operator, BiFunction<Call, Node, Optional<Stop>> recognise) {
    for (Node use : References.of(snapshot).uses(module, operator)) {
      use.calledBy()
          .flatMap(call -> call.argument(0).flatMap(argument -> recognise.apply(call, argument)))
          .ifPresent(stop -> all.put(stop.call(), stop));
    }
  }

  private Optional<Stop> ofTakeUntil(Call call, Node argument) {
    // Only in a pipe is there room for a second operator, which the other parts of a merge need.
    List<Node> signals =
        symbols
            .callTo(argument, "rxjs", "merge")
            .filter(merge -> Pipeline.through(call).isPresent())
            .map(Call::arguments)
            .orElse(List.of(argument));
    return signals.stream()
        .flatMap(
            signal ->
                fieldBehind(signal, 0)
                    .flatMap(
                        field ->
                            sortOf(field)
                                .map(sort -> new Stop(call, signal, sort, Optional.of(field))))
                    .stream())
        .findFirst();
  }

  /**
   * Sees through {@code asObservable()}, and through getters, methods and fields that only pass
   * another on.
   */
  private Optional<Declaration> fieldBehind(Node signal, int depth) {
    Node at = LazyCreation.fieldIn(signal);
    if (at instanceof Call call && Streams.of(snapshot).is(call, StreamMethod.VIEW)) {
      return fieldBehind(call.receiver().orElseThrow(), depth);
    }
    if (at instanceof Call call && call.arguments().isEmpty() && call.receiver().isPresent()) {
      return fieldBehind(call.callee(), depth);
    }
    if (depth > 3 || !(at instanceof MemberAccess access) || (depth > 0 && !access.isOnThis())) {
      return Optional.empty();
    }
    return CallGraph.of(snapshot).declarationsOf(access).stream()
        .filter(member -> member.owner().isPresent())
        .findFirst()
        .map(
            member ->
                passedOnBy(member).flatMap(value -> fieldBehind(value, depth + 1)).orElse(member));
  }

  /** What a getter returns, or a field starts with. */
  static Optional<Node> passedOnBy(Declaration member) {
    return member instanceof FunctionLike getter
        ? LazyCreation.resultOf(getter)
        : member.initializer();
  }

  private Optional<Stop.Sort> sortOf(Declaration field) {
    Type type =
        field
            .initializer()
            .filter(value -> value.unwrapped().is(Kind.NEW_EXPRESSION))
            .map(Types.of(snapshot)::typeOf)
            .orElseGet(() -> Types.of(snapshot).declared(field));
    if (type.instanceOf().filter(this::isDestroyService).isPresent()) {
      return Optional.of(Stop.Sort.SERVICE);
    }
    return type.nonNull() instanceof Type.Named named
            && named.symbol().isFrom("rxjs")
            && field.is(Kind.PROPERTY_DECLARATION)
        ? Optional.ofNullable(SUBJECTS.get(named.symbol().name()))
            .filter(sort -> Notifiers.of(snapshot).get(field).announcesDestruction())
        : Optional.empty();
  }

  /** A subject whose only member is the hook in which it fires itself. */
  private boolean isDestroyService(ClassDeclaration type) {
    boolean isSubject =
        type.extended()
            .map(symbols::resolve)
            .filter(base -> base.isFrom("rxjs") && SUBJECTS.containsKey(base.name()))
            .isPresent();
    return isSubject
        && type.properties().size() == 1
        && new Teardown(snapshot, type)
            .steps().stream()
                .findFirst()
                .flatMap(Teardown::callIn)
                .filter(
                    call ->
                        Streams.of(snapshot)
                            .asOnSubject(call)
                            .equals(Optional.of(StreamMethod.NEXT)))
                .isPresent();
  }

  private Optional<Stop> ofTakeWhile(Call call, Node predicate) {
    Node test =
        predicate
            .unwrapped()
            .as(FunctionLike.class)
            .filter(function -> function.is(Kind.ARROW_FUNCTION))
            .flatMap(FunctionLike::soleResult)
            .map(Node::unwrapped)
            .orElse(predicate);
    boolean negated = test.is(Kind.PREFIX_UNARY_EXPRESSION) && test.text().startsWith("!");
    Node flag = negated ? test.get(Role.OPERAND).unwrapped() : test;
    if (test == predicate || !(flag instanceof MemberAccess access && access.isOnThis())) {
      return Optional.empty();
    }
    return CallGraph.of(snapshot).declarationsOf(flag).stream()
        .filter(
            field ->
                field.is(Kind.PROPERTY_DECLARATION)
                    && Notifiers.of(snapshot).get(field).endsAs(negated))
        .findFirst()
        .map(field -> new Stop(call, flag, Stop.Sort.FLAG, Optional.of(field)));
  }
}
