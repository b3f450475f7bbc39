package dev.ngshift.engine.analysis.execution;

import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.analysis.uses.MemberUse;
import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.library.Callback;
import dev.ngshift.engine.library.Effect;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows the handle of a timer, a listener or a subscription to the code that cancels it. */
record Cancellations(Snapshot snapshot) {
  private static final Set<String> ONLY_ONCE =
      Set.of("ngOnInit", "ngAfterContentInit", "ngAfterViewInit");

  /** Whether destroying its owner cancels what a call starts, however often that was called. */
  boolean endInTeardown(Call start) {
    return start
        .ancestor(ClassDeclaration.class)
        .filter(owner -> isKept(start, owner) || isRemoved(start, owner))
        .isPresent();
  }

  private boolean isKept(Node handle, ClassDeclaration owner) {
    CallGraph graph = CallGraph.of(snapshot);
    Node at = handle.wrapped();
    Node parent = at.parent();
    if (parent instanceof ArrayLiteral || parent.is(Kind.SPREAD_ELEMENT)) {
      return isKept(parent, owner);
    }
    if (at.role() == Role.INITIALIZER && parent instanceof Declaration holder) {
      return holder.owner().isPresent()
          ? isCancelled(holder, owner)
          : graph.usesOf(holder).stream()
              .anyMatch(
                  use ->
                      use.syntax() instanceof Node node
                          && (isKept(node, owner) || cancelsInTeardown(node, owner)));
    }
    if (at.role() == Role.RIGHT && parent instanceof Binary assignment) {
      return fieldOf(assignment.left())
          .filter(field -> isCancelled(field, owner) && !mayOverwrite(assignment, field))
          .isPresent();
    }
    return handle
        .passedTo()
        .flatMap(Call::receiver)
        .flatMap(this::fieldOf)
        .filter(bag -> isCancelled(bag, owner))
        .isPresent();
  }

  /** The field at the start of a path, as {@code subs} is of {@code this.subs[id]}. */
  private Optional<Declaration> fieldOf(Node path) {
    return path.unwrapped() instanceof MemberAccess access && !access.isOnThis()
        ? fieldOf(access.receiver())
        : CallGraph.of(snapshot).declarationsOf(path).stream().findFirst();
  }

  /** A handle that takes the place of an earlier one leaves that running, unless it is ended. */
  private boolean mayOverwrite(Binary assignment, Declaration field) {
    if (!(assignment.left().unwrapped() instanceof MemberAccess access && access.isOnThis())) {
      return false;
    }
    List<Node> assignments =
        uses(field)
            .filter(Node::isWritten)
            .flatMap(use -> use.wrapped().parent().as(Binary.class).stream())
            .filter(it -> it.right().unwrapped() instanceof Call)
            .<Node>map(it -> it)
            .toList();
    List<Trigger> triggers =
        assignments.stream()
            .filter(it -> !followsCancelling(it, field))
            .flatMap(it -> Triggers.of(snapshot).of(it).stream())
            .filter(it -> it.cause() != Cause.SPEC)
            .toList();
    return triggers.size() > 1
        || triggers.stream()
            .anyMatch(it -> it.cause() != Cause.CONSTRUCTION && !ONLY_ONCE.contains(it.hook()));
  }

  /** Whether the same routine has cancelled the old handle, or tested that there is none. */
  private boolean followsCancelling(Node assignment, Declaration field) {
    Routine routine = Routine.around(assignment);
    return uses(field)
        .filter(use -> !use.isWritten())
        .anyMatch(
            use ->
                Routine.around(use).equals(routine)
                    ? use.start() < assignment.start()
                    : cancels(use)
                        && CallGraph.of(snapshot).callers(Routine.around(use)).stream()
                            .anyMatch(
                                link ->
                                    link.from().equals(routine)
                                        && link.site().start() < assignment.start()));
  }

  private Stream<Node> uses(Declaration holder) {
    return CallGraph.of(snapshot).usesOf(holder).stream()
        .filter(use -> use.certain() && !use.isInTest())
        .flatMap(
            use -> use instanceof MemberUse.InCode code ? Stream.of(code.node()) : Stream.empty());
  }

  private boolean isCancelled(Declaration field, ClassDeclaration owner) {
    return uses(field).anyMatch(use -> cancelsInTeardown(use, owner));
  }

  private boolean cancelsInTeardown(Node use, ClassDeclaration owner) {
    return cancels(use) && runsInTeardown(use, owner);
  }

  /** The handle is ended or cleared, or called as the function that stops a listener. */
  private boolean cancels(Node use) {
    Node statement =
        use.ancestor(it -> it.role() == Role.STATEMENTS || it.role() == Role.BODY).orElse(use);
    boolean tested =
        statement.is(Kind.IF_STATEMENT) && statement.get(Role.EXPRESSION).contains(use);
    return use.calledBy().isPresent()
        || (!tested
            && !use.isWritten()
            && statement.descendants(Call.class).stream()
                .anyMatch(
                    call ->
                        Streams.of(snapshot).is(call, StreamMethod.UNSUBSCRIBE)
                            || Stream.concat(Stream.of(call.callee()), call.arguments().stream())
                                .anyMatch(it -> isCancel(Callees.of(snapshot).namedBy(it)))));
  }

  private static boolean isCancel(Callee callee) {
    return callee.has(Callback.NEVER) && callee.has(Effect.SCHEDULES);
  }

  /** A listener is removed by naming its function again. */
  private boolean isRemoved(Call start, ClassDeclaration owner) {
    return start.arguments().stream()
        .flatMap(argument -> CallGraph.of(snapshot).declarationsOf(argument).stream())
        .filter(holder -> holder.is(Kind.PROPERTY_DECLARATION) || holder.isConst())
        .flatMap(this::uses)
        .anyMatch(
            use ->
                use.passedTo()
                        .filter(call -> isCancel(Callees.of(snapshot).of(call)))
                        .filter(call -> call.arguments().indexOf(use) == 1)
                        .filter(
                            call ->
                                call.arguments()
                                    .get(0)
                                    .text()
                                    .equals(start.arguments().get(0).text()))
                        .isPresent()
                    && runsInTeardown(use, owner));
  }

  /** A base's hook counts only if the class's own leads to it. */
  private boolean runsInTeardown(Node site, ClassDeclaration owner) {
    Optional<Declaration> hook = Hierarchy.of(snapshot).member(owner, Destruction.HOOK);
    return Triggers.of(snapshot).of(site).stream()
        .anyMatch(
            it ->
                it.onOneInstance()
                    && (it.cause() == Cause.DESTRUCTION
                        || (it.cause() == Cause.HOOK && hook.equals(it.callback()))));
  }
}
