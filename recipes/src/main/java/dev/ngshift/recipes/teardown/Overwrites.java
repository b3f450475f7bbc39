package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.analysis.execution.Cause;
import dev.ngshift.engine.analysis.execution.Triggers;
import dev.ngshift.engine.analysis.teardown.Teardown;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Link;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.source.Located;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds an assignment by which a field can lose hold of a subscription that is still running. */
record Overwrites(Snapshot snapshot, Keeper keeper) {
  private static final Set<String> ONCE =
      Set.of("ngOnInit", "ngAfterContentInit", "ngAfterViewInit");

  Optional<Node> first() {
    List<Node> assignments =
        Stream.concat(
                keeper.entries.stream().filter(Entry::overwrites).map(Entry::whole),
                keeper.resets.stream())
            .toList();
    return assignments.stream()
        .filter(it -> !followsRelease(it) && !findsFieldEmpty(it))
        .findFirst();
  }

  /** Whether an assignment runs once, and before anything else can have filled the field. */
  private boolean findsFieldEmpty(Node assignment) {
    if (assignment == keeper.field()) {
      return true;
    }
    // Adding to a field that has no value yet throws.
    boolean hasValue =
        keeper.field().initializer().isPresent()
            || keeper.resets.stream().anyMatch(it -> it != assignment);
    return runsOnce(assignment, new HashSet<>())
        && keeper.entries.stream()
            .filter(entry -> entry.whole() != assignment && (entry.overwrites() || hasValue))
            .allMatch(
                entry ->
                    areExclusive(assignment, entry.whole())
                        || comesAfter(entry.whole(), assignment));
  }

  private boolean comesAfter(Node later, Node assignment) {
    Node routine = Routine.around(assignment).node();
    if (routine.contains(later)) {
      return later.start() > assignment.start();
    }
    return routine.is(Kind.CONSTRUCTOR)
        && later != keeper.field()
        && Triggers.of(snapshot).of(later).stream()
            .noneMatch(it -> it.cause() == Cause.CONSTRUCTION);
  }

  private static boolean areExclusive(Node one, Node other) {
    return one.ancestor(it -> it.contains(other))
        .filter(it -> it.is(Kind.IF_STATEMENT) && !it.get(Role.EXPRESSION).contains(one))
        .isPresent();
  }

  private boolean runsOnce(Node site, Set<Routine> seen) {
    Routine.Code routine = Routine.around(site);
    if (!seen.add(routine) || site.ancestor(it -> isLoop(it) && routine.contains(it)).isPresent()) {
      return false;
    }
    if (routine.node().is(Kind.CONSTRUCTOR)) {
      return true;
    }
    if (!(routine.node() instanceof FunctionLike method && method.is(Kind.METHOD_DECLARATION))) {
      return false;
    }
    List<Link> callers =
        CallGraph.of(snapshot).callers(routine).stream()
            .filter(link -> !link.site().isInTest())
            .filter(link -> !isSuperCall(link, method))
            .toList();
    if (ONCE.contains(method.name())) {
      return callers.isEmpty();
    }
    return callers.size() == 1
        && callers.get(0).site() instanceof MemberAccess access
        && access.isOnThis()
        && access.calledBy().isPresent()
        && runsOnce(access, seen)
        && Triggers.of(snapshot).of(routine).stream()
            .allMatch(
                it ->
                    it.cause() == Cause.CONSTRUCTION
                        || it.cause() == Cause.SPEC
                        || ONCE.contains(it.hook()));
  }

  private static boolean isSuperCall(Link link, FunctionLike method) {
    return link.site() instanceof MemberAccess access
        && access.receiver().is(Kind.SUPER_KEYWORD)
        && Routine.around(access).node() instanceof FunctionLike caller
        && caller.name().equals(method.name());
  }

  /** Whether the same turn has just ended what the field held, or has found it empty. */
  private boolean followsRelease(Node assignment) {
    Node routine = Routine.around(assignment).node();
    for (Node at = assignment;
        at != routine && routine.contains(at) && !isLoop(at);
        at = at.parent()) {
      if (at.role() == Role.THEN_STATEMENT && saysEmpty(at.parent().get(Role.EXPRESSION))) {
        return !isRefilled(at.start(), assignment);
      }
      for (Node earlier : at.role() == Role.STATEMENTS ? at.parent().children() : List.<Node>of()) {
        if (earlier.end() <= at.start()
            && releases(earlier)
            && !isRefilled(earlier.end(), assignment)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean saysEmpty(Node condition) {
    return (condition.unwrapped() instanceof Binary both
            && both.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN)
        ? saysEmpty(both.left()) || saysEmpty(both.right())
        : Stream.of("!%1$s", "!%1$s || %1$s.closed")
            .map(form -> form.formatted(keeper.path()))
            .anyMatch(condition.unwrapped().text()::equals);
  }

  private boolean releases(Node statement) {
    Releases forms = new Releases(snapshot);
    return forms.ends(statement, keeper.path())
        || Teardown.callIn(statement)
            .filter(call -> call.callee() instanceof MemberAccess method && method.isOnThis())
            .map(CallGraph.of(snapshot)::functionsRunBy)
            .filter(
                methods ->
                    methods.size() == 1
                        && keeper.entries.stream()
                            .noneMatch(entry -> methods.get(0).contains(entry.whole()))
                        && methods.get(0).statements().stream()
                            .takeWhile(
                                it ->
                                    it.descendants().stream()
                                        .noneMatch(node -> node.is(Kind.RETURN_STATEMENT)))
                            .anyMatch(it -> forms.ends(it, keeper.path())))
            .isPresent();
  }

  /** Whether the field can be filled again between an offset and an assignment. */
  private boolean isRefilled(int from, Node assignment) {
    Routine.Code routine = Routine.around(assignment);
    Set<Routine> fillers =
        keeper.entries.stream()
            .flatMap(
                entry ->
                    CallGraph.of(snapshot)
                        .reaching(Routine.around(entry.whole()), Link::canBeSynchronous)
                        .stream())
            .collect(Collectors.toSet());
    Predicate<Located> between = it -> it.start() >= from && it.end() <= assignment.start();
    return routine.ownNodes().stream()
            .anyMatch(it -> it.is(Kind.AWAIT_EXPRESSION) && between.test(it))
        || keeper.entries.stream()
            .map(Entry::whole)
            .anyMatch(
                it -> routine.contains(it) && between.test(it) && !areExclusive(it, assignment))
        || CallGraph.of(snapshot).callees(routine).stream()
            .anyMatch(link -> between.test(link.site()) && fillers.contains(link.to()));
  }

  private static boolean isLoop(Node node) {
    return node.child(Role.STATEMENT).isPresent();
  }
}
