package dev.ngshift.engine.analysis.streams;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Operator;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.model.angular.TemplateTypes;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.template.Expr;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Answers what a stream is made of, when its callbacks can run, who writes to it and who subscribes
 * to it. What cannot be followed is part of each answer, with its place.
 */
public final class Streams {
  private final Snapshot snapshot;
  private final Steps steps;
  private final Upstream upstream;
  private final Map<Node, Optional<StreamCallback>> callbacks = new HashMap<>();
  private final Map<Located, List<Write>> writes = new HashMap<>();
  private final Map<Node, List<Subscriber>> subscribers = new HashMap<>();

  private Streams(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.steps = new Steps(snapshot);
    this.upstream = new Upstream(snapshot, steps);
  }

  public static Streams of(Snapshot snapshot) {
    return snapshot.shared(Streams.class, Streams::new);
  }

  /** The stream that an expression gives, or that a field, a getter or a method does. */
  public StreamDescription describe(Node stream) {
    return stream instanceof Declaration holder
        ? upstream.ofDeclaration(holder)
        : upstream.of(stream);
  }

  /** The stream that an expression of a template gives. */
  public StreamDescription describe(Routine.Bound routine, Expr stream) {
    Expr named =
        stream.unwrapped() instanceof Expr.Invocation call ? call.callee() : stream.unwrapped();
    Types types = Types.of(snapshot);
    List<Declaration> members = List.of();
    if (named instanceof Expr.Name name && routine.binding().isMember(name)) {
      members = types.membersOf(types.instance(routine.owner().declaration()), name.name());
    } else if (named instanceof Expr.Property property) {
      members =
          types.membersOf(
              TemplateTypes.of(snapshot)
                  .typeOf(routine.owner(), routine.binding(), property.receiver()),
              property.name());
    }
    return members.isEmpty()
        ? StreamDescription.unknown(stream)
        : StreamDescription.either(members.stream().map(this::describe).toList());
  }

  /** The stream that an operator is applied to. */
  public StreamDescription before(Call operator) {
    return Pipeline.through(operator)
        .map(pipeline -> upstream.through(pipeline.source(), pipeline.before(operator)))
        .orElseGet(() -> StreamDescription.unknown(operator));
  }

  /** What a call does with a stream or a subscription. */
  public Optional<StreamMethod> method(Call call) {
    return steps.method(call);
  }

  /** What a call would do if its receiver, which the workspace does not define, is a subject. */
  public Optional<StreamMethod> asOnSubject(Call call) {
    Callee callee = Callees.of(snapshot).of(call);
    return callee instanceof Callee.Workspace
            || (callee instanceof Callee.Library library
                && library.api().module().equals(Api.GLOBAL))
        ? Optional.empty()
        : steps.onStream(call.methodName());
  }

  /** What a member of that name does on a subject or an emitter. */
  public Optional<StreamMethod> onSubject(String member) {
    return steps.onStream(member);
  }

  /** Whether a use of a subject or an emitter is the receiver of {@code next} or {@code emit}. */
  public static boolean emits(MemberUse use) {
    String method =
        use instanceof MemberUse.InCode code
            ? code.node().accessedBy().map(MemberAccess::name).orElse("")
            : use instanceof MemberUse.InTemplate bound
                    && bound.parent().orElse(null) instanceof Expr.Property property
                ? property.name()
                : "";
    return method.equals("next") || method.equals("emit");
  }

  /** Whether a call does a certain thing with a stream or a subscription. */
  public boolean is(Call call, StreamMethod method) {
    return method(call).orElse(null) == method;
  }

  /** The steps that the arguments of a {@code pipe} stand for, the workspace's own written out. */
  public List<Step> steps(List<Node> operators) {
    return steps.of(operators);
  }

  /** The places that make a subject emit or end, those in specs too. */
  public List<Write> writesTo(Source subject) {
    if (subject.origin() != Origin.SUBJECT || !(subject.place() instanceof Node creation)) {
      return List.of(new Write(Write.Sort.UNKNOWN, new MemberUse.Unread(subject.place().span())));
    }
    return writes.computeIfAbsent(
        creation,
        key -> {
          Downstream search = new Downstream(snapshot, steps, true);
          search.climb(creation, List.of());
          return List.copyOf(search.writes);
        });
  }

  /** The places where the stream that an expression gives ends up, those in specs too. */
  public List<Subscriber> subscribersOf(Node stream) {
    return subscribers(stream, search -> search.climb(stream, List.of()));
  }

  /** The same for one use of a member that holds or returns a stream. */
  public List<Subscriber> subscribersOf(MemberUse use) {
    Downstream search = new Downstream(snapshot, steps, false);
    search.follow(use, use.isCalled(), List.of());
    return List.copyOf(search.subscribers);
  }

  /** The places where what an operator gives ends up. */
  public List<Subscriber> subscribersAfter(Call operator) {
    return subscribers(operator, search -> search.from(operator, List.of()));
  }

  private List<Subscriber> subscribers(Node start, Consumer<Downstream> run) {
    return subscribers.computeIfAbsent(
        start,
        key -> {
          Downstream search = new Downstream(snapshot, steps, false);
          run.accept(search);
          return List.copyOf(search.subscribers);
        });
  }

  /**
   * A function, a reference to one or an observer, if a stream is what runs it. The callbacks of an
   * operator that is not listed are not known to be a stream's.
   */
  public Optional<StreamCallback> callback(Node site) {
    return callbacks.computeIfAbsent(
        site, key -> CallGraph.receiverOf(site).flatMap(receiver -> callback(site, receiver)));
  }

  private Optional<StreamCallback> callback(Node site, Call receiver) {
    Step step = steps.of(receiver);
    Source own = new Source(Origin.CONSTANT, receiver, step.facts());
    Set<Arrival> arrivals = new LinkedHashSet<>();
    if (is(receiver, StreamMethod.SUBSCRIBE) && receiver.receiver().isPresent()) {
      StreamDescription stream = describe(receiver.receiver().get());
      addHeard(stream, Handler.of(CallGraph.of(snapshot), site, receiver), own, arrivals);
      return Optional.of(new StreamCallback(this, receiver, true, arrivals));
    }
    if (step.facts().has(Origin.CUSTOM)
        || (step.has(Operator.JOINS) && step.has(Operator.PROJECTS))) {
      arrivals.add(new Arrival(Arrival.When.SUBSCRIBING, own));
    } else if (step.has(Operator.JOINS)) {
      arrivals.addAll(describe(receiver).values());
    } else if (step.facts().answer(Operator.class).isEmpty() || step.has(Operator.COMPOSES)) {
      return Optional.empty();
    } else {
      Handler handler =
          step.has(Operator.OBSERVES)
              ? Handler.of(CallGraph.of(snapshot), site, receiver)
              : step.has(Operator.FINALIZES)
                  ? Handler.TEARDOWN
                  : step.has(Operator.RESCUES) ? Handler.ERROR : Handler.NEXT;
      addHeard(before(receiver), handler, own, arrivals);
      if (handler == Handler.NEXT && actsOfItself(step)) {
        Pipeline.through(receiver)
            .map(it -> upstream.through(it.source(), it.upTo(receiver)))
            .ifPresent(after -> arrivals.addAll(after.arrivals()));
      }
      if (handler != Handler.TEARDOWN) {
        return Optional.of(new StreamCallback(this, receiver, false, cutOff(arrivals, receiver)));
      }
    }
    return Optional.of(new StreamCallback(this, receiver, false, arrivals));
  }

  /** Whether an operator can run its callbacks on other occasions than its source's values. */
  private static boolean actsOfItself(Step step) {
    return Stream.of(Operator.QUEUES, Operator.MERGES, Operator.TIMES, Operator.OPAQUE)
        .anyMatch(step::has);
  }

  private void addHeard(
      StreamDescription stream, Handler handler, Source own, Set<Arrival> arrivals) {
    arrivals.addAll(
        handler == Handler.NEXT
            ? stream.values()
            : handler == Handler.COMPLETE ? stream.ends() : stream.arrivals());
    if (handler == Handler.ERROR) {
      // A notifier completes a stream, and does not make it fail.
      Set<Source> notifiers =
          stream.steps().stream()
              .filter(step -> step.has(Operator.STOPS))
              .flatMap(step -> steps.streamsGivenTo(step).stream())
              .flatMap(notifier -> describe(notifier).sources().stream())
              .filter(source -> source.origin() == Origin.SUBJECT)
              .collect(Collectors.toSet());
      arrivals.removeIf(
          it ->
              it.when() == Arrival.When.WRITE
                  && !stream.values().contains(it)
                  && (it.source().origin() == Origin.DESTRUCTION
                      || notifiers.contains(it.source())));
    }
    if (handler != Handler.NEXT) {
      // A subject that has ended says so at once.
      arrivals.add(new Arrival(Arrival.When.SUBSCRIBING, own));
    }
    if (handler == Handler.TEARDOWN) {
      arrivals.add(new Arrival(Arrival.When.UNSUBSCRIBING, own));
    }
  }

  /** A stop further down unsubscribes from an operator, unless the way there is shared. */
  private Set<Arrival> cutOff(Set<Arrival> arrivals, Call operator) {
    List<Call> stops =
        steps(Pipeline.through(operator).map(it -> it.after(operator)).orElse(List.of())).stream()
            .takeWhile(step -> !mayShare(step))
            .filter(step -> step.has(Operator.STOPS))
            .flatMap(step -> step.node().as(Call.class).stream())
            .toList();
    return arrivals.stream()
        .map(arrival -> arrival.silencedBy(stops))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static boolean mayShare(Step step) {
    return step.isUnknown() || step.has(Operator.SHARES);
  }
}
