package dev.ngshift.recipes.teardown;

import dev.ngshift.engine.analysis.streams.Streams;
import dev.ngshift.engine.analysis.uses.Callee;
import dev.ngshift.engine.analysis.uses.Callees;
import dev.ngshift.engine.library.Api;
import dev.ngshift.engine.library.StreamMethod;
import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbol;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.recipes.shared.ByName;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Recognises the statements that end all that a field holds, and do nothing else. */
record Releases(Snapshot snapshot) {
  private static final int DEEPEST_TEST = 4;

  /**
   * Whether a statement or an expression ends the subscription, or all those, that a name gives.
   */
  boolean ends(Node code, String name) {
    Node at = code.unwrapped();
    if (at.is(Kind.EXPRESSION_STATEMENT)) {
      return ends(at.get(Role.EXPRESSION), name);
    }
    if (at.is(Kind.BLOCK)) {
      List<Node> statements = at.children();
      return !statements.isEmpty()
          && ends(statements.get(0), name)
          && statements.stream().skip(1).allMatch(it -> resets(it, name));
    }
    if (at.is(Kind.IF_STATEMENT)) {
      return at.child(Role.ELSE_STATEMENT).isEmpty()
          && saysPresent(at.get(Role.EXPRESSION), name, 0)
          && ends(at.get(Role.THEN_STATEMENT), name);
    }
    if (at.is(Kind.FOR_OF_STATEMENT)) {
      List<Declaration> item = at.get(Role.INITIALIZER).children(Declaration.class);
      return item.size() == 1
          && listsAll(at.get(Role.EXPRESSION), name)
          && ends(at.get(Role.STATEMENT), item.get(0).name());
    }
    if (at instanceof Binary and && and.operator() == Kind.AMPERSAND_AMPERSAND_TOKEN) {
      return saysPresent(and.left(), name, 0) && ends(and.right(), name);
    }
    return at instanceof Call call && call.receiver().isPresent() && endsByCall(call, name);
  }

  @ByName("a field that holds subscriptions and has these methods is an array, typed or not")
  private boolean endsByCall(Call call, String name) {
    Node receiver = call.receiver().orElseThrow();
    if (Streams.of(snapshot).is(call, StreamMethod.UNSUBSCRIBE)) {
      return is(receiver, name);
    }
    return Set.of("forEach", "map").contains(call.methodName())
        && listsAll(receiver, name)
        && call.argument(0).orElse(null) instanceof FunctionLike each
        && each.parameters().size() == 1
        && ends(each.body().orElseThrow(), each.parameters().get(0).name());
  }

  @ByName("the same")
  private boolean listsAll(Node list, String name) {
    return (list.unwrapped() instanceof Call call && call.methodName().equals("filter"))
        ? listsAll(call.receiver().orElseThrow(), name)
            && call.argument(0).filter(test -> testsPresence(test, 0)).isPresent()
        : is(list, name);
  }

  /** Whether a statement only gives a field a value without subscriptions. */
  boolean resets(Node statement, String name) {
    return statement.is(Kind.EXPRESSION_STATEMENT)
        && statement.get(Role.EXPRESSION) instanceof Binary assignment
        && assignment.operator() == Kind.EQUALS_TOKEN
        && is(assignment.left(), name)
        && isEmpty(assignment.right());
  }

  boolean isEmpty(Node value) {
    Node at = value.unwrapped();
    Symbols symbols = Symbols.of(snapshot);
    return isNullish(at)
        || (at instanceof ArrayLiteral array && array.elements().isEmpty())
        || (at instanceof Call call
            && call.isNew()
            && call.arguments().isEmpty()
            && (symbols.is(call.callee(), "rxjs", "Subscription")
                || symbols.resolve(call.callee()).equals(new Symbol.Global("Array"))))
        || (at instanceof MemberAccess access
            && access.name().equals("EMPTY")
            && symbols.is(access.receiver(), "rxjs", "Subscription"));
  }

  /** Whether a condition holds whenever there is something left to end. */
  private boolean saysPresent(Node condition, String name, int depth) {
    Node at = condition.unwrapped();
    if (at instanceof Binary test) {
      return switch (test.operator()) {
        case AMPERSAND_AMPERSAND_TOKEN ->
            saysPresent(test.left(), name, depth) && saysPresent(test.right(), name, depth);
        case EXCLAMATION_EQUALS_TOKEN, EXCLAMATION_EQUALS_EQUALS_TOKEN ->
            is(test.left(), name) && isNullish(test.right());
        case GREATER_THAN_TOKEN -> is(test.left(), name + ".length") && is(test.right(), "0");
        case INSTANCE_OF_KEYWORD ->
            is(test.left(), name) && Symbols.of(snapshot).is(test.right(), "rxjs", "Subscription");
        default -> false;
      };
    }
    if (at instanceof Call call) {
      return call.arguments().size() == 1
          && is(call.arguments().get(0), name)
          && testsPresence(call.callee(), depth + 1);
    }
    return Stream.of(name, "!!" + name, name + ".length").anyMatch(it -> is(at, it))
        || Stream.of("!" + name + ".closed", "!" + name + "?.closed").anyMatch(at.text()::equals);
  }

  private boolean testsPresence(Node function, int depth) {
    Callee callee = Callees.of(snapshot).namedBy(function);
    return callee.is(Api.GLOBAL, "Boolean")
        || callee.is(Api.GLOBAL, "Array", "isArray")
        || (callee instanceof Callee.Workspace own
            && depth < DEEPEST_TEST
            && own.functions().stream()
                .allMatch(
                    it ->
                        it.parameters().size() == 1
                            && it.soleResult()
                                .filter(
                                    result ->
                                        saysPresent(result, it.parameters().get(0).name(), depth))
                                .isPresent()));
  }

  private static boolean isNullish(Node value) {
    return value.is(Kind.NULL_KEYWORD) || value.text().equals("undefined");
  }

  private static boolean is(Node expression, String name) {
    return expression.unwrapped().text().replace("?.", ".").equals(name);
  }
}
