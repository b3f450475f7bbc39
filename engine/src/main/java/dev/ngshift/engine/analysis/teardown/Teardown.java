package dev.ngshift.engine.analysis.teardown;

import dev.ngshift.engine.analysis.uses.Routine;
import dev.ngshift.engine.analysis.uses.Timing;
import dev.ngshift.engine.model.Hierarchy;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What destroying an instance of one class runs, statement by statement, with its calls to its own
 * methods written out.
 */
public final class Teardown {
  public static final String HOOK = "ngOnDestroy";

  private final Hierarchy hierarchy;
  private final ClassDeclaration type;
  private final List<Node> steps = new ArrayList<>();
  private final Set<Declaration> entered = new HashSet<>();

  public Teardown(Snapshot snapshot, ClassDeclaration type) {
    this.hierarchy = Hierarchy.of(snapshot);
    this.type = type;
    hierarchy.member(type, HOOK).ifPresent(this::enter);
  }

  public static boolean isHook(Routine routine) {
    return routine instanceof Routine.Code code
        && code.node() instanceof FunctionLike function
        && function.name().equals(HOOK);
  }

  /** The call that is all of a statement. */
  public static Optional<Call> callIn(Node statement) {
    return statement.is(Kind.EXPRESSION_STATEMENT)
        ? statement.get(Role.EXPRESSION).unwrapped().as(Call.class)
        : Optional.empty();
  }

  /**
   * The statements under {@code if (this.field)} that each act on that field, as the guard then
   * changes nothing.
   */
  public static List<Node> guardedBy(Node statement) {
    if (!statement.is(Kind.IF_STATEMENT)
        || statement.child(Role.ELSE_STATEMENT).isPresent()
        || !(statement.get(Role.EXPRESSION) instanceof MemberAccess field)) {
      return List.of();
    }
    Node body = statement.get(Role.THEN_STATEMENT);
    List<Node> inner = body.is(Kind.BLOCK) ? body.children() : List.of(body);
    return inner.stream()
            .allMatch(
                it ->
                    callIn(it)
                        .flatMap(Call::receiver)
                        .filter(receiver -> receiver.text().equals(field.text()))
                        .isPresent())
        ? inner
        : List.of();
  }

  public List<Node> steps() {
    return steps;
  }

  /**
   * The steps after the first that is one of some expressions; empty unless that step is always
   * reached.
   */
  public Optional<List<Node>> after(Collection<Node> expressions) {
    return afterStep(
        step ->
            step.is(Kind.EXPRESSION_STATEMENT)
                && expressions.contains(step.get(Role.EXPRESSION).unwrapped()));
  }

  /** The same for the first step that passes a test. */
  public Optional<List<Node>> afterStep(Predicate<Node> test) {
    for (int i = 0; i < steps.size(); i++) {
      Node step = steps.get(i);
      if (test.test(step)) {
        return step.ancestor(FunctionLike.class)
                .filter(function -> mayReturnBefore(function, step))
                .isPresent()
            ? Optional.empty()
            : Optional.of(steps.subList(i + 1, steps.size()));
      }
      if (Teardown.isHook(Routine.around(step)) && mayReturnIn(step)) {
        break;
      }
    }
    return Optional.empty();
  }

  private static boolean mayReturnBefore(FunctionLike function, Node step) {
    return Timing.within(step) != Timing.NOW
        || function.statements().stream()
            .anyMatch(earlier -> earlier.end() <= step.start() && mayReturnIn(earlier));
  }

  private static boolean mayReturnIn(Node statement) {
    return statement.descendants().stream()
        .anyMatch(
            node ->
                node.is(Kind.RETURN_STATEMENT)
                    && Routine.around(node).equals(Routine.around(statement)));
  }

  private boolean enter(Declaration member) {
    if (!(member instanceof FunctionLike method)
        || method.body().isEmpty()
        || !entered.add(method)) {
      return false;
    }
    for (Node statement : method.statements()) {
      if (!callIn(statement)
          .flatMap(call -> ownMethod(call, method))
          .map(this::enter)
          .orElse(false)) {
        List<Node> guarded = guardedBy(statement);
        steps.addAll(guarded.isEmpty() ? List.of(statement) : guarded);
      }
    }
    return true;
  }

  private Optional<Declaration> ownMethod(Call call, FunctionLike caller) {
    return call.receiver()
        .filter(receiver -> call.arguments().isEmpty())
        .flatMap(
            receiver ->
                receiver.is(Kind.THIS_KEYWORD)
                    ? Optional.of(type)
                    : receiver.is(Kind.SUPER_KEYWORD)
                        ? caller.owner().flatMap(hierarchy::base)
                        : Optional.empty())
        .flatMap(start -> hierarchy.member(start, call.methodName()));
  }
}
