package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Calls and their arguments. */
final class CallDocs {
  private static final Set<String> SPEC_BLOCKS =
      Set.of(
          "it",
          "fit",
          "xit",
          "test",
          "xtest",
          "describe",
          "fdescribe",
          "xdescribe",
          "it.only",
          "it.skip",
          "describe.only",
          "describe.skip");
  private static final Set<String> SPEC_WRAPPERS =
      Set.of("async", "fakeAsync", "inject", "waitForAsync");

  private final CodeDocs docs;

  CallDocs(CodeDocs docs) {
    this.docs = docs;
  }

  Doc of(Call call) {
    if (call.isNew() && !call.text().endsWith(")")) {
      return docs.kept(call);
    }
    if (!call.isNew() && call.callee() instanceof MemberAccess && !staysOnLine(call)) {
      return new MemberChain(docs, call).doc();
    }
    return Doc.row(Doc.text(call.isNew() ? "new " : ""), docs.of(call.callee()), afterCallee(call));
  }

  /** The type arguments and the arguments. */
  Doc afterCallee(Call call) {

    return Doc.row(
        Doc.text(call.child(Role.QUESTION_DOT_TOKEN).isPresent() ? "?." : ""),
        docs.typeArguments(call.typeArguments()),
        arguments(call));
  }

  private Doc arguments(Call call) {
    List<Node> arguments = call.arguments();
    List<Doc> plain = docs.of(arguments);
    if (arguments.isEmpty() || staysOnLine(call)) {
      return onOneLine(plain);
    }
    Doc list = docs.inParentheses(plain, !call.callee().is(Kind.IMPORT_KEYWORD));
    if (composesFunctions(call)) {
      return Doc.broken(list);
    }
    int hugged = huggedArgument(arguments);
    if (hugged < 0) {
      return list;
    }
    List<Doc> items = new ArrayList<>(plain);
    items.remove(hugged);
    if (Doc.row(items).spansLines()) {
      return list;
    }
    Doc inner =
        arguments.get(hugged) instanceof FunctionLike function
            ? docs.functions().hugged(function)
            : plain.get(hugged);
    items.add(hugged, inner);
    Doc flat = onOneLine(List.copyOf(items));
    items.set(hugged, Doc.broken(inner));
    return new Doc.Choice(
        inner.spansLines()
            ? List.of(onOneLine(items), Doc.broken(list))
            : List.of(flat, onOneLine(items), Doc.broken(list)),
        inner.spansLines());
  }

  private static Doc onOneLine(List<Doc> items) {
    return Doc.row(Doc.text("("), Doc.joined(items, Doc.text(", ")), Doc.text(")"));
  }

  /**
   * The head of a spec's block, a module's name, and a template literal of several lines, are never
   * broken out.
   */
  private static boolean staysOnLine(Call call) {
    List<Node> arguments = call.arguments();
    if (arguments.size() == 1
        && arguments.get(0).text().startsWith("`")
        && arguments.get(0).text().contains("\n")) {
      return !call.file().startsLine(arguments.get(0).start());
    }
    Node last = arguments.isEmpty() ? call : arguments.get(arguments.size() - 1);
    if (SPEC_BLOCKS.contains(call.callee().text())) {
      return arguments.size() == 2 && (last instanceof FunctionLike || isSpecWrapper(last));
    }
    return arguments.size() == 1
        && (isSpecWrapper(last)
            || call.callee().text().equals("require")
            || (isSpecWrapper(call) && last instanceof FunctionLike));
  }

  private static boolean isSpecWrapper(Node node) {
    return node instanceof Call call
        && SPEC_WRAPPERS.contains(call.callee().text())
        && call.arguments().stream()
            .anyMatch(argument -> argument instanceof FunctionLike || isSpecWrapper(argument));
  }

  /** As in {@code pipe(map(a => b), filter(c => d))}, which reads best with an argument a line. */
  private static boolean composesFunctions(Call call) {
    List<Node> arguments = call.arguments();
    return arguments.size() > 1
        && !(call.parent() instanceof Decorator)
        && (arguments.stream().filter(FunctionLike.class::isInstance).count() > 1
            || arguments.stream()
                .anyMatch(
                    argument ->
                        argument instanceof Call inner
                            && !inner.isNew()
                            && inner.arguments().stream()
                                .anyMatch(FunctionLike.class::isInstance)));
  }

  /**
   * The position of the argument that may open on the call's line and close on its last; -1 if
   * there is none.
   */
  private static int huggedArgument(List<Node> arguments) {
    int count = arguments.size();
    Node last = arguments.get(count - 1);
    if (canOpen(last)) {
      return count > 1 && arguments.get(count - 2).is(last.kind()) ? -1 : count - 1;
    }
    boolean callbackFirst =
        count == 2
            && arguments.get(0) instanceof FunctionLike function
            && function.body().filter(body -> body.is(Kind.BLOCK)).isPresent()
            && !last.is(Kind.CONDITIONAL_EXPRESSION);
    return callbackFirst ? 0 : -1;
  }

  private static boolean canOpen(Node argument) {
    if (argument instanceof FunctionLike function) {
      Node written = function.body().orElse(argument);
      Node body = written.is(Kind.NON_NULL_EXPRESSION) ? written : written.unwrapped();
      return body.is(Kind.BLOCK)
          || (function.type().filter(TypeReference.class::isInstance).isEmpty()
              && (body instanceof ObjectLiteral
                  || body instanceof ArrayLiteral
                  || body.is(Kind.CALL_EXPRESSION)
                  || body.is(Kind.CONDITIONAL_EXPRESSION)));
    }
    Node value = argument.unwrapped();
    return (value instanceof ObjectLiteral || value instanceof ArrayLiteral)
        && !value.children().isEmpty();
  }
}
