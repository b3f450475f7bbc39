package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Parameter;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;

/** Signatures, and the bodies of arrow functions. */
final class FunctionDocs {
  private final CodeDocs docs;

  FunctionDocs(CodeDocs docs) {
    this.docs = docs;
  }

  Doc of(FunctionLike function) {
    return of(function, false);
  }

  /**
   * A function that starts on the line of the call that it is given to, and so keeps its parameters
   * there.
   */
  Doc hugged(FunctionLike function) {
    return CodeDocs.hasLooseText(function) ? docs.kept(function) : of(function, true);
  }

  private Doc of(FunctionLike function, boolean hugged) {
    Node body = function.body().orElse(null);
    if (body == null) {
      return docs.kept(function);
    }
    Doc signature = signature(function, body.fullStart(), hugged);
    if (body.is(Kind.BLOCK)
        || body instanceof ArrayLiteral
        || (body.is(Kind.PARENTHESIZED_EXPRESSION)
            && body.get(Role.EXPRESSION) instanceof ObjectLiteral)) {
      return Doc.group(signature, Doc.text(" "), docs.of(body));
    }
    if (body instanceof FunctionLike || body.text().startsWith("`")) {
      return docs.kept(function);
    }
    return Doc.group(
        signature,
        docs.indent(Doc.LINE, expressionBody(body)),
        hugged ? docs.argumentsEnd() : Doc.NOTHING);
  }

  /**
   * A condition directly after the arrow has parentheses, so that it is not read as a comparison.
   */
  private Doc expressionBody(Node body) {
    boolean enclosed = body.is(Kind.PARENTHESIZED_EXPRESSION) && !CodeDocs.hasLooseText(body);
    Node inner = enclosed ? body.get(Role.EXPRESSION) : body;
    return inner.is(Kind.CONDITIONAL_EXPRESSION)
            && (enclosed || docs.layout().prettier() || body.file().startsLine(body.start()))
        ? Doc.row(new Doc.IfBroken("", "("), docs.of(inner), new Doc.IfBroken("", ")"))
        : docs.of(body);
  }

  private Doc signature(FunctionLike function, int end, boolean hugged) {
    List<Node> parameters = function.children(Role.PARAMETERS);
    int start = CodeDocs.firstLine(function);
    String text = function.file().text();
    int open = parameters.isEmpty() ? -1 : parameters.get(0).fullStart() - 1;
    Optional<Node> pattern =
        parameters.size() == 1 ? plainPattern(parameters.get(0)) : Optional.empty();
    if (open >= start && text.charAt(open) == '(' && pattern.isPresent()) {
      Doc names = docs.braces(pattern.get(), ",", docs.layout().trailingCommas());
      return Doc.row(
          docs.kept(function, start, open + 1),
          hugged ? Doc.text(DocPrinter.print(names, "", 0, Integer.MAX_VALUE)) : names,
          docs.kept(function, pattern.get().end(), end));
    }
    if (open < start
        || text.charAt(open) != '('
        || (parameters.size() == 1 && parameters.get(0).text().contains("{"))) {
      return docs.kept(function, start, end);
    }
    Node last = parameters.get(parameters.size() - 1);
    List<Doc> items = docs.of(parameters);
    Doc list =
        hugged
            ? Doc.row(Doc.text("("), Doc.joined(items, Doc.text(", ")), Doc.text(")"))
            : docs.inParentheses(items, last.child(Role.DOT_DOT_DOT_TOKEN).isEmpty());
    boolean declaresMembers =
        parameters.size() > 1
            && function.parameters().stream().anyMatch(Parameter::isProperty)
            && function.file().lineEnd(open) < last.start();
    return Doc.group(
        docs.kept(function, start, open),
        declaresMembers ? Doc.broken(list) : list,
        docs.kept(function, text.indexOf(')', last.end()) + 1, end));
  }

  /** A parameter that only takes names out of an object. */
  private static Optional<Node> plainPattern(Node parameter) {
    return parameter
        .child(Role.NAME)
        .filter(it -> it.is(Kind.OBJECT_BINDING_PATTERN) && parameter.children().size() == 1)
        .filter(it -> !CodeDocs.hasLooseText(it) && it.text().matches("\\{[^{=.]*\\w[^{=.]*}"));
  }
}
