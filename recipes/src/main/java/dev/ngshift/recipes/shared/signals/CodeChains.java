package dev.ngshift.recipes.shared.signals;

import dev.ngshift.engine.analysis.uses.CallGraph;
import dev.ngshift.engine.model.References;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.StringLiteral;
import dev.ngshift.engine.typescript.TypeReference;
import dev.ngshift.recipes.shared.ByName;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the {@link Chain} of a read in TypeScript, and says how far its test reaches. */
final class CodeChains {
  private static final Set<Kind> EQUALITIES =
      EnumSet.of(
          Kind.EQUALS_EQUALS_TOKEN,
          Kind.EQUALS_EQUALS_EQUALS_TOKEN,
          Kind.EXCLAMATION_EQUALS_TOKEN,
          Kind.EXCLAMATION_EQUALS_EQUALS_TOKEN);
  private static final Set<Kind> LOGICAL =
      EnumSet.of(Kind.AMPERSAND_AMPERSAND_TOKEN, Kind.BAR_BAR_TOKEN, Kind.QUESTION_QUESTION_TOKEN);
  private static final Set<Kind> EXITS =
      EnumSet.of(
          Kind.RETURN_STATEMENT,
          Kind.THROW_STATEMENT,
          Kind.BREAK_STATEMENT,
          Kind.CONTINUE_STATEMENT);

  private final Snapshot snapshot;
  private final Types types;

  CodeChains(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.types = Types.of(snapshot);
  }

  Chain of(Read read, Optional<Node> valueType) {
    Node at = (Node) read.value();
    List<Chain.Step> steps =
        new ArrayList<>(List.of(new Chain.Step(at, "", types.typeOf(at), valueType, demand(at))));
    for (MemberAccess next = property(at); next != null; next = property(at)) {
      String name = next.name().isEmpty() ? next.key().text() : next.name();
      steps.add(
          new Chain.Step(
              next,
              name,
              types.typeOf(next),
              Chain.writtenType(types, types.typeOf(at), name),
              demand(next)));
      at = next;
    }
    boolean guardsThis =
        steps.size() > 1
            && at.calledBy().filter(call -> returns(call, Kind.TYPE_PREDICATE)).isPresent()
            && at.calledBy().orElseThrow().arguments().isEmpty();
    return guardsThis
        ? new Chain(read, steps.subList(0, steps.size() - 1), Chain.Test.TYPE)
        : new Chain(read, steps, test(at));
  }

  private static @Nullable MemberAccess property(Node receiver) {
    return receiver.accessedBy().filter(access -> !isCast(receiver)).orElse(null);
  }

  private static boolean isCast(Node node) {
    Node outer = parenthesized(node).parent();
    return outer.is(Kind.AS_EXPRESSION) || outer.is(Kind.TYPE_ASSERTION_EXPRESSION);
  }

  private static Node parenthesized(Node node) {
    return node.parent().is(Kind.PARENTHESIZED_EXPRESSION) ? parenthesized(node.parent()) : node;
  }

  private static Chain.Demand demand(Node node) {
    Node at = parenthesized(node);
    Node around = at.parent();
    if (around.is(Kind.NON_NULL_EXPRESSION)) {
      Chain.Demand beyond = demand(around);
      return beyond == Chain.Demand.NONE || beyond == Chain.Demand.CAST
          ? beyond
          : Chain.Demand.OPTIONAL_ACCESS;
    } else if (at.role() == Role.EXPRESSION
        && (around instanceof MemberAccess || around instanceof Call)) {
      return around.child(Role.QUESTION_DOT_TOKEN).isPresent()
          ? Chain.Demand.OPTIONAL_ACCESS
          : Chain.Demand.ACCESS;
    }
    if (isCast(node) && !around.get(Role.TYPE).text().matches("any|unknown")) {
      return Chain.Demand.CAST;
    }
    if (at.role() == Role.LEFT
        && around instanceof Binary choice
        && LOGICAL.contains(choice.operator())) {
      return demand(around) == Chain.Demand.NONE
          ? Chain.Demand.NONE
          : choice.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN
              ? Chain.Demand.CONJOINED
              : Chain.Demand.DEFAULTED;
    }
    boolean compared =
        around instanceof Binary binary
            && (EQUALITIES.contains(binary.operator())
                || (at.role() == Role.LEFT
                    && (binary.operator() == Kind.EQUALS_TOKEN
                        || binary.operator() == Kind.INSTANCE_OF_KEYWORD)));
    boolean indifferent =
        switch (around.kind()) {
          case TYPE_OF_EXPRESSION,
              TEMPLATE_SPAN,
              SWITCH_STATEMENT,
              EXPRESSION_STATEMENT,
              AS_EXPRESSION,
              TYPE_ASSERTION_EXPRESSION,
              DELETE_EXPRESSION ->
              true;
          default ->
              at.passedTo().filter(call -> call.callee().text().equals("expect")).isPresent();
        };
    return compared || indifferent || isCondition(at) ? Chain.Demand.NONE : Chain.Demand.PASSED;
  }

  /**
   * Whether a {@code ?.} follows, whose {@code undefined} would go where a certain type may be
   * expected.
   */
  static boolean passesOnUndefined(Node reference) {
    Node end = reference;
    while (end.role() == Role.EXPRESSION
        && (end.parent() instanceof MemberAccess
            || end.parent() instanceof Call
            || end.parent().is(Kind.NON_NULL_EXPRESSION))) {
      end = end.parent();
    }
    return end != reference
        && reference.parent().child(Role.QUESTION_DOT_TOKEN).isPresent()
        && demand(end) == Chain.Demand.PASSED;
  }

  static boolean isComparedWithLiteral(Node reference) {
    Node around = reference.wrapped().parent();
    return around.is(Kind.SWITCH_STATEMENT)
        || (!reference.isWritten()
            && around.children().stream()
                .anyMatch(it -> it instanceof StringLiteral || it.is(Kind.NUMERIC_LITERAL)));
  }

  /** Whether a plain string or number goes where only some of its values may be allowed. */
  boolean mayExpectLiteral(Node reference) {
    List<Declaration> receivers = receiversOf(reference);
    return receivers.isEmpty()
        ? !(reference.wrapped().parent() instanceof Binary operation)
            || LOGICAL.contains(operation.operator())
        : receivers.stream().anyMatch(CodeChains::hasOwnType);
  }

  /** The parameters, variables and members of the workspace that are given a value directly. */
  List<Declaration> receiversOf(Node value) {
    Node at = value.wrapped();
    CallGraph graph = CallGraph.of(snapshot);
    if (at.parent() instanceof Binary write && write.operator() == Kind.EQUALS_TOKEN) {
      return graph.declarationsOf(write.left());
    }
    return value.passedTo().stream()
        .flatMap(
            call ->
                graph.functionsRunBy(call).stream()
                    .flatMap(it -> it.parameters().stream())
                    .filter(it -> it.isRest() || it.position() == call.arguments().indexOf(at)))
        .<Declaration>map(it -> it)
        .toList();
  }

  static boolean hasOwnType(Declaration holder) {
    return holder.type().stream()
        .flatMap(it -> it.descendants().stream())
        .anyMatch(
            it ->
                it instanceof TypeReference
                    || it.is(Kind.LITERAL_TYPE)
                    || it.is(Kind.TYPE_OPERATOR));
  }

  private static boolean isCondition(Node node) {
    Node at = parenthesized(node);
    Node around = at.parent();
    return switch (around.kind()) {
      case IF_STATEMENT, WHILE_STATEMENT, DO_STATEMENT -> true;
      case CASE_CLAUSE -> around.parent().parent().get(Role.EXPRESSION).is(Kind.TRUE_KEYWORD);
      case FOR_STATEMENT, CONDITIONAL_EXPRESSION -> at.role() == Role.CONDITION;
      case PREFIX_UNARY_EXPRESSION -> around.text().startsWith("!");
      case BINARY_EXPRESSION ->
          LOGICAL.contains(((Binary) around).operator())
              && (at.role() == Role.LEFT || isCondition(around));
      default -> false;
    };
  }

  private Chain.Test test(Node last) {
    Node at = last.wrapped();
    Node around = at.parent();
    if (around.is(Kind.TYPE_OF_EXPRESSION)) {
      return Chain.Test.TYPE;
    } else if (around.is(Kind.SWITCH_STATEMENT) || last.isWritten()) {
      return Chain.Test.EQUALITY;
    } else if (around instanceof Binary binary && EQUALITIES.contains(binary.operator())) {
      return types.typeOf(at.role() == Role.LEFT ? binary.right() : binary.left()).isNullish()
          ? Chain.Test.NULLNESS
          : Chain.Test.EQUALITY;
    } else if (around instanceof Binary binary
        && binary.operator()
            == (at.role() == Role.LEFT ? Kind.INSTANCE_OF_KEYWORD : Kind.IN_KEYWORD)) {
      return Chain.Test.TYPE;
    } else if (around instanceof Call call) {
      return at.role() == Role.EXPRESSION
          ? (test(call) == Chain.Test.NONE ? Chain.Test.NONE : Chain.Test.NULLNESS)
          : isTypeGuard(call) ? Chain.Test.TYPE : Chain.Test.NONE;
    }
    return isTested(at) ? Chain.Test.TRUTH : Chain.Test.NONE;
  }

  /** Of a library's function only the name shows whether it is a type guard or an assertion. */
  @ByName("the catalogue does not hold libraries' type guards; a wrong guess only adds a constant")
  private boolean isTypeGuard(Call call) {
    List<FunctionLike> callees = CallGraph.of(snapshot).functionsNamedBy(call.callee());
    String name = call.calleeName();
    return callees.isEmpty()
        ? (name.startsWith("is") && isTested(call)) || name.startsWith("assert")
        : returns(call, Kind.TYPE_PREDICATE);
  }

  private boolean isTested(Node value) {
    return isCondition(value) || asserting(value).isPresent();
  }

  /** The assertion that is a statement of its own, and has some code among its arguments. */
  private Optional<Call> asserting(Node code) {
    return code.ancestor(at -> at.role() == Role.STATEMENTS || at.role() == Role.BODY)
        .filter(it -> it.is(Kind.EXPRESSION_STATEMENT))
        .flatMap(it -> it.get(Role.EXPRESSION).as(Call.class))
        .filter(call -> call != code && !call.callee().contains(code) && isTypeGuard(call));
  }

  private boolean returns(Call call, Kind type) {
    return CallGraph.of(snapshot).functionsNamedBy(call.callee()).stream()
        .anyMatch(callee -> callee.type().filter(it -> it.is(type)).isPresent());
  }

  /** Whether a guard's outcome may still be known at a read in the same function. */
  boolean reaches(Node guard, Node read) {
    Node statement =
        guard
            .ancestor(
                at ->
                    at.role() == Role.STATEMENTS
                        || at.role() == Role.BODY
                        || at.role() == Role.MEMBERS)
            .orElseThrow();
    if (read.start() < guard.end()) {
      return false;
    }
    if (statement.contains(read)
        || statement.is(Kind.WHILE_STATEMENT)
        || statement.is(Kind.DO_STATEMENT)) {
      return true;
    }
    return switch (statement.kind()) {
      // A constant keeps a condition for later, and a statement may assign or assert.
      case VARIABLE_STATEMENT ->
          statement.descendants(Declaration.class).stream()
              .anyMatch(
                  it ->
                      it.isConst()
                          && References.of(snapshot).uses(it).stream()
                              .anyMatch(CodeChains::isCondition));
      case EXPRESSION_STATEMENT -> guard.isWritten() || asserting(guard).isPresent();
      case RETURN_STATEMENT -> false;
      default ->
          statement.descendants().stream()
              .anyMatch(
                  it ->
                      EXITS.contains(it.kind())
                          || (it instanceof Call call
                              && call.parent().is(Kind.EXPRESSION_STATEMENT)
                              && returns(call, Kind.NEVER_KEYWORD)));
    };
  }
}
