package dev.ngshift.recipes.derivedstate;

import dev.ngshift.engine.analysis.uses.Escapes;
import dev.ngshift.engine.analysis.uses.MemberUses;
import dev.ngshift.engine.model.PublicApi;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The statements of a setter or a hook, if all they do is assign its class's fields: directly,
 * under conditions, or in methods that nothing else calls.
 */
final class Body {
  /** One thing that it does. */
  sealed interface Action {}

  record Assignment(Declaration field, Binary code) implements Action {}

  /** A statement that declares constants. */
  record Local(Node statement) implements Action {}

  record Branch(Node condition, List<Action> whenTrue, List<Action> whenFalse) implements Action {}

  final List<Action> actions;

  /** The function itself, and the methods that are written out in it. */
  final List<FunctionLike> functions = new ArrayList<>();

  /** The assignments, in the order in which they run. */
  final List<Assignment> assignments = new ArrayList<>();

  /** The values, conditions and constants, in the order in which they are evaluated. */
  final List<Node> calculations = new ArrayList<>();

  /** The statements that do anything else. */
  final List<Node> others = new ArrayList<>();

  private final Snapshot snapshot;

  Body(Snapshot snapshot, FunctionLike function) {
    this.snapshot = snapshot;
    functions.add(function);
    if (function.isAsync()) {
      others.add(function);
    }
    this.actions = read(function.statements(), true);
  }

  /**
   * What follows a branch that returns belongs to the other branch.
   *
   * @param last whether the function ends with these statements, so that they may return
   */
  private List<Action> read(List<Node> statements, boolean last) {
    List<Action> found = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      Node statement = statements.get(i);
      List<Node> rest = statements.subList(i + 1, statements.size());
      if (statement.is(Kind.IF_STATEMENT)) {
        List<Node> whenTrue = statementsOf(statement.child(Role.THEN_STATEMENT));
        List<Node> whenFalse = statementsOf(statement.child(Role.ELSE_STATEMENT));
        boolean leaves =
            last
                && !whenTrue.isEmpty()
                && whenTrue.get(whenTrue.size() - 1).is(Kind.RETURN_STATEMENT);
        boolean ends = leaves || (last && rest.isEmpty());
        calculations.add(statement.get(Role.EXPRESSION));
        found.add(
            new Branch(
                statement.get(Role.EXPRESSION),
                read(whenTrue, ends),
                read(
                    leaves ? Stream.concat(whenFalse.stream(), rest.stream()).toList() : whenFalse,
                    ends)));
        if (leaves) {
          break;
        }
      } else if (!(last
          && rest.isEmpty()
          && statement.is(Kind.RETURN_STATEMENT)
          && statement.children().isEmpty())) {
        found.addAll(simple(statement));
      }
    }
    return found;
  }

  private static List<Node> statementsOf(Optional<Node> branch) {
    return branch
        .map(it -> it.is(Kind.BLOCK) ? it.children(Role.STATEMENTS) : List.of(it))
        .orElse(List.of());
  }

  private List<Action> simple(Node statement) {
    Node code =
        statement.is(Kind.EXPRESSION_STATEMENT) ? statement.get(Role.EXPRESSION) : statement;
    if (statement.is(Kind.VARIABLE_STATEMENT) && statement.text().startsWith("const")) {
      calculations.add(statement);
      return List.of(new Local(statement));
    }
    if (code instanceof Binary store
        && store.operator() == Kind.EQUALS_TOKEN
        && memberAt(store.left()).orElse(null) instanceof Declaration field
        && field.is(Kind.PROPERTY_DECLARATION)) {
      Assignment assignment = new Assignment(field, store);
      calculations.add(store.right());
      assignments.add(assignment);
      return List.of(assignment);
    }
    if (code instanceof Call call
        && call.arguments().isEmpty()
        && memberAt(call.callee()).orElse(null) instanceof FunctionLike method
        && servesOnlyOneCall(method)) {
      functions.add(method);
      return read(method.statements(), true);
    }
    others.add(statement);
    return List.of();
  }

  private Optional<Node> memberAt(Node reference) {
    return reference
        .as(MemberAccess.class)
        .filter(MemberAccess::isOnThis)
        .flatMap(access -> functions.get(0).owner().flatMap(owner -> owner.member(access.name())));
  }

  private boolean servesOnlyOneCall(FunctionLike method) {
    return method.is(Kind.METHOD_DECLARATION)
        && !functions.contains(method)
        && !method.name().startsWith("ng")
        && !method.isAsync()
        && method.parameters().isEmpty()
        && method.decorators().isEmpty()
        && NewFields.isPlain(snapshot, method, 1)
        && MemberUses.of(snapshot).of(method).size() == 1
        && Escapes.of(snapshot).contracts(method).isEmpty()
        && !PublicApi.of(snapshot).exposesMember(method);
  }

  /** The fields that it assigns, in order. */
  List<Declaration> fields() {
    return assignments.stream().map(Assignment::field).distinct().toList();
  }

  /** The field among those that an expression reads or writes, if it is just that. */
  Optional<Declaration> fieldAt(Node reference) {
    return memberAt(reference)
        .flatMap(it -> it.as(Declaration.class))
        .map(this::behindGetter)
        .filter(fields()::contains);
  }

  /** The field that a member gives, if it is a getter that does nothing else; or the member. */
  Declaration behindGetter(Declaration member) {
    return MemberUses.of(snapshot).family(member).stream()
        .filter(it -> it.is(Kind.GET_ACCESSOR) && it.name().equals(functions.get(0).name()))
        .flatMap(
            it ->
                ((FunctionLike) it)
                        .soleResult()
                        .flatMap(this::memberAt)
                        .flatMap(field -> field.as(Declaration.class))
                        .stream())
        .findFirst()
        .orElse(member);
  }

  /** A read of a field that may come before its last assignment, and so give its earlier value. */
  Optional<Node> readTooSoon() {
    for (int i = 0; i < calculations.size(); i++) {
      List<Node> later = calculations.subList(i, calculations.size());
      for (Node read : calculations.get(i).descendants(MemberAccess.class)) {
        if (fieldAt(read)
            .filter(
                field ->
                    assignments.stream()
                        .anyMatch(it -> it.field() == field && later.contains(it.code().right())))
            .isPresent()) {
          return Optional.of(read);
        }
      }
    }
    return Optional.empty();
  }
}
