package dev.ngshift.engine.analysis.zone;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Trigger;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.streams.Arrival;
import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.Origin;
import dev.ngshift.engine.library.Refresh;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the timers and promises for which a server waited before it sent the page, as the zone
 * counted them. Without it, the server waits only for requests, the router and pending tasks.
 */
public record ServerWaits(Snapshot snapshot) {
  private static final Set<String> BROWSER_TESTS =
      Set.of("isPlatformBrowser", "isPlatformServer", "window", "document");

  /**
   * Something that is waited for.
   *
   * @param cause {@link Cause#TIMER} for the call that sets one, {@link Cause#PROMISE} for the call
   *     that adds a callback, else {@link Cause#AWAIT} for the promise itself
   */
  public record Wait(Cause cause, Node place) {}

  /** What rendering starts, and then changes what a view shows in a file. */
  public Stream<Wait> in(Script script) {
    return UnseenChanges.of(snapshot)
        .turnsThatChange(script)
        .distinct()
        .flatMap(
            trigger ->
                waitsOf(trigger)
                    .filter(
                        wait ->
                            !isCounted(wait) && isStartedByRendering(trigger, new HashSet<>())));
  }

  private Stream<Wait> waitsOf(Trigger trigger) {
    return switch (trigger.cause()) {
      case TIMER ->
          trigger
              .receiver()
              .filter(call -> Callees.of(snapshot).of(call).is(Api.GLOBAL, "setTimeout"))
              .map(call -> new Wait(Cause.TIMER, call))
              .stream();
      case PROMISE ->
          trigger
              .receiver()
              .filter(this::takesTime)
              .map(call -> new Wait(Cause.PROMISE, call))
              .stream();
      case AWAIT ->
          ((Node) trigger.place())
                  .child(Role.EXPRESSION)
                  .filter(this::takesTime)
                  .map(it -> new Wait(Cause.AWAIT, it))
                  .stream();
      case EMISSION ->
          Triggers.of(snapshot).arrivalsOf(trigger).stream()
              .map(Arrival::source)
              .flatMap(
                  it ->
                      it.origin() == Origin.PROMISE
                              && it.place() instanceof Node promise
                              && takesTime(promise)
                          ? Stream.of(new Wait(Cause.AWAIT, promise))
                          : Stream.empty());
      default -> Stream.empty();
    };
  }

  /** A promise that is settled, or that Angular or a request keeps, is waited for as it is. */
  private boolean takesTime(Node promise) {
    if (!(promise.unwrapped() instanceof Call call)) {
      return true;
    }
    Callee callee = Callees.of(snapshot).of(call);
    if (callee.has(Cause.PROMISE)) {
      return call.arguments().stream().noneMatch(this::addsTask)
          && call.receiver().filter(this::takesTime).isPresent();
    }
    if (callee.has(StreamMethod.PROMISE)) {
      return call.receiver().or(() -> call.argument(0)).stream()
          .flatMap(stream -> Streams.of(snapshot).describe(stream).sources().stream())
          .anyMatch(
              source ->
                  Set.of(Origin.CLOCK, Origin.PROMISE, Origin.CUSTOM, Origin.UNKNOWN)
                      .contains(source.origin()));
    }
    if (callee.is(Api.GLOBAL, "Promise", "resolve")) {
      return call.argument(0).filter(it -> it instanceof Call && takesTime(it)).isPresent();
    }
    return !callee.has(Refresh.NEEDLESS);
  }

  private boolean addsTask(Node code) {
    return code instanceof Call call
        && Callees.of(snapshot).of(call) instanceof Callee.Library library
        && library.api().owner().endsWith("PendingTasks");
  }

  private boolean isStartedByRendering(Trigger trigger, Set<Located> seen) {
    Located origin =
        trigger.cause() == Cause.AWAIT ? trigger.place() : trigger.origin().orElse(null);
    if (!(origin instanceof Node start) || !seen.add(origin)) {
      return false;
    }
    return Triggers.of(snapshot)
        .of(start, step -> step.node().filter(this::isOnlyForBrowser).isEmpty())
        .stream()
        .anyMatch(
            it ->
                switch (it.cause()) {
                  case CONSTRUCTION, INPUT -> true;
                  case HOOK -> !it.hook().equals("ngOnDestroy");
                  case CONTRACT -> it.hook().equals("resolve") || it.hook().startsWith("can");
                  case TIMER, PROMISE, AWAIT, EMISSION -> isStartedByRendering(it, seen);
                  default -> false;
                });
  }

  /** A task is added in the same statement or the next, or by hand anywhere in the routine. */
  private boolean isCounted(Wait wait) {
    Node start = wait.place();
    Node statement = start.ancestor(it -> it.role() == Role.STATEMENTS).orElse(start);
    Stream<Node> near =
        wait.cause() == Cause.AWAIT
            ? Stream.of(start.parent(), start.parent().parent())
            : statement.parent().children().stream()
                .filter(it -> it.start() >= statement.start())
                .limit(wait.cause() == Cause.TIMER ? 2 : 1);
    return near.flatMap(it -> it.descendants().stream()).anyMatch(this::addsTask)
        || start.ancestor(this::addsTask).isPresent()
        || Routine.around(start).ownNodes().stream()
            .anyMatch(it -> it.role() == Role.INITIALIZER && addsTask(it));
  }

  /** Whether a test of the platform stands around a site, or returns before it. */
  private boolean isOnlyForBrowser(Node site) {
    return Routine.around(site).ownNodes().stream()
        .filter(it -> it.is(Kind.IF_STATEMENT) && it.start() < site.start())
        .filter(
            it ->
                it.contains(site)
                    || (it.parent().contains(site)
                        && it.descendants().stream()
                            .anyMatch(exit -> exit.is(Kind.RETURN_STATEMENT))))
        .anyMatch(it -> testsPlatform(it.get(Role.EXPRESSION), 0));
  }

  private boolean testsPlatform(Node condition, int depth) {
    return condition.descendants().stream()
        .anyMatch(
            node ->
                (node instanceof Identifier name
                        && BROWSER_TESTS.contains(name.name())
                        && (name.calledBy().isPresent()
                            || name.parent().is(Kind.TYPE_OF_EXPRESSION)))
                    || (depth < 2
                        && CallGraph.of(snapshot).declarationsOf(node).stream()
                            .anyMatch(
                                it ->
                                    it.start() != condition.start()
                                        && !(it instanceof ClassDeclaration)
                                        && testsPlatform(it, depth + 1))));
  }
}
