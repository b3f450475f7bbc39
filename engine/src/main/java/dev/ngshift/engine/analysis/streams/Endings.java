package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Tells which code runs when a stream completes, and when a subscription is torn down. */
public record Endings(Snapshot snapshot) {
  /**
   * Functions and observers that run.
   *
   * @param unknown places beyond which more may
   */
  public record Work(List<Node> code, List<Located> unknown) {}

  /** What runs upstream when a subscriber leaves, in whatever way. */
  public List<Node> onTeardown(StreamDescription stream) {
    return Stream.concat(
            stream.steps().stream().flatMap(Endings::finalizersOf),
            stream.sources().stream()
                .filter(source -> source.origin() == Origin.CUSTOM)
                .flatMap(
                    source ->
                        source.place() instanceof Call call ? teardownOf(call) : Stream.empty()))
        .toList();
  }

  /** Every finalizer outside specs, under the operator or the source that runs it. */
  public Map<Call, List<Node>> finalizers() {
    Map<Call, List<Node>> all = new LinkedHashMap<>();
    Stream.of("finalize", "tap", "Observable")
        .flatMap(name -> References.of(snapshot).uses("rxjs", name).stream())
        .filter(use -> !use.isInTest())
        .flatMap(use -> use.calledBy().stream())
        .forEach(
            call ->
                all.put(
                    call,
                    (call.isNew()
                            ? teardownOf(call)
                            : Streams.of(snapshot).steps(List.of(call)).stream()
                                .flatMap(Endings::finalizersOf))
                        .toList()));
    all.values().removeIf(List::isEmpty);
    return all;
  }

  private static Stream<Node> finalizersOf(Step step) {
    return step.has(Operator.FINALIZES)
        ? step.arguments().stream()
        : step.has(Operator.OBSERVES)
            ? Stream.of("finalize", "unsubscribe").flatMap(key -> handler(step.arguments(), key))
            : Stream.empty();
  }

  private Stream<Node> teardownOf(Call source) {
    return source.arguments().stream()
        .flatMap(argument -> CallGraph.of(snapshot).functionsPassedAs(argument).stream())
        .flatMap(function -> function.returned().stream());
  }

  private static Stream<Node> handler(List<Node> arguments, String key) {
    return arguments.stream()
        .flatMap(it -> it.unwrapped().as(ObjectLiteral.class).stream())
        .flatMap(observer -> observer.property(key).stream());
  }

  /** What the arguments of {@code subscribe} or {@code tap} do on completion. */
  public Stream<Node> onCompletion(List<Node> observer) {
    // An observer that is made elsewhere may have any handler.
    Stream<Node> whole =
        observer.stream()
            .limit(1)
            .map(Node::unwrapped)
            .filter(
                it -> it instanceof ObjectLiteral written ? !written.isPlain() : !isFunction(it));
    return Stream.of(whole, observer.stream().skip(2), handler(observer, "complete"))
        .flatMap(it -> it);
  }

  private Stream<Node> onEnd(List<Node> observer, boolean mayFail) {
    Stream<Node> onError =
        Stream.concat(observer.stream().skip(1).limit(1), handler(observer, "error"));
    return Stream.concat(onCompletion(observer), onError.filter(it -> mayFail));
  }

  private boolean isFunction(Node argument) {
    Node named =
        argument instanceof Call call
                && call.callee() instanceof MemberAccess bind
                && bind.name().equals("bind")
            ? bind.receiver()
            : argument;
    Callee callee = Callees.of(snapshot).namedBy(named);
    return argument.is(Kind.NULL_KEYWORD)
        || argument.text().equals("undefined")
        || callee instanceof Callee.Workspace
        || (callee instanceof Callee.Library library && !library.api().member().equals(Api.CALLED));
  }

  /** What runs downstream when an operator completes its stream, outside specs. */
  public Work onCompletionAt(Call operator) {
    Work work = new Work(new ArrayList<>(), new ArrayList<>());
    for (Subscriber subscriber : Streams.of(snapshot).subscribersAfter(operator)) {
      if (!subscriber.use().isInTest() || subscriber.use().file() == operator.file()) {
        addCompletion(subscriber, work);
      }
    }
    return work;
  }

  private void addCompletion(Subscriber subscriber, Work work) {
    boolean emits = false;
    boolean fails = false;
    for (Step step : subscriber.steps()) {
      finalizersOf(step).forEach(work.code()::add);
      fails |= step.onlyFails();
      emits |=
          (step.has(Operator.FLUSHES) && !step.onlyFails())
              || (fails && step.has(Operator.RESCUES))
              || (step.has(Operator.QUEUES) && step.entry().isPresent());
      if (step.isUnknown()) {
        work.unknown().add(step.node());
      } else if (emits) {
        work.code().addAll(step.callbacks());
      } else if (step.has(Operator.OBSERVES)) {
        onEnd(step.arguments(), fails).forEach(work.code()::add);
      }
    }
    if (subscriber.sort() == Subscriber.Sort.UNKNOWN) {
      work.unknown().add(subscriber.use());
    } else if (subscriber.sort() == Subscriber.Sort.SUBSCRIBE
        && subscriber.use().syntax() instanceof Call call) {
      (emits ? call.arguments().stream() : onEnd(call.arguments(), fails))
          .forEach(work.code()::add);
      call.accessedBy()
          .flatMap(Node::calledBy)
          .filter(next -> Streams.of(snapshot).is(next, StreamMethod.ADD))
          .ifPresent(add -> work.code().addAll(add.arguments()));
    }
  }
}
