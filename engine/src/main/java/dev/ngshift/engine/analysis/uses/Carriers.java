package dev.ngshift.engine.analysis.uses;

import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The expressions of a file that stand where their value could go on under another type, as far as
 * the syntax shows.
 */
final class Carriers {
  /** What starts a spec's statements that give their values only to the test framework. */
  private static final Set<String> ASSERTIONS = Set.of("expect", "verify", "when");

  private static final Set<String> TEST_SET_UP =
      Set.of("configureTestingModule", "createComponent");

  private Carriers() {}

  static List<Node> in(Script script) {
    return script
        .file()
        .memo()
        .get(
            Carriers.class,
            () -> {
              boolean inSpec = script.isInTest();
              List<Node> found = new ArrayList<>();
              for (Node node : script.root().descendants()) {
                boolean isValue =
                    node.is(Kind.THIS_KEYWORD)
                        || node instanceof MemberAccess
                        || node instanceof Call
                        || (node instanceof Identifier name && name.isReference());
                if (isValue
                    && node.accessedBy().filter(access -> !access.isIndexed()).isEmpty()
                    && node.calledBy().isEmpty()
                    && goesOn(node, inSpec)) {
                  found.add(node);
                }
              }
              return found;
            });
  }

  private static boolean goesOn(Node value, boolean inSpec) {
    Node at = value.wrapped();
    Node around = at.parent();
    if (at != value) {
      return true;
    }
    if (around instanceof Call call) {
      return !inSpec || !(TEST_SET_UP.contains(call.methodName()) || isAssertion(call));
    }
    return switch (around.kind()) {
      case BINARY_EXPRESSION ->
          at.role() == Role.RIGHT && ((Binary) around).operator() == Kind.EQUALS_TOKEN;
      case PROPERTY_ASSIGNMENT, SHORTHAND_PROPERTY_ASSIGNMENT -> goesOn(around.parent(), inSpec);
      case ARRAY_LITERAL_EXPRESSION, SPREAD_ELEMENT, CONDITIONAL_EXPRESSION ->
          goesOn(around, inSpec);
      case ELEMENT_ACCESS_EXPRESSION,
          SPREAD_ASSIGNMENT,
          FOR_IN_STATEMENT,
          RETURN_STATEMENT,
          VARIABLE_DECLARATION ->
          true;
      default -> around instanceof Declaration holder && holder.type().isPresent();
    };
  }

  private static boolean isAssertion(Node chain) {
    return (chain instanceof Call || chain instanceof MemberAccess)
        ? isAssertion(chain.get(Role.EXPRESSION))
        : chain instanceof Identifier name && ASSERTIONS.contains(name.name());
  }
}
