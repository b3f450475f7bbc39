package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.ClassDeclaration;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a container, between its brackets.
 *
 * @param open the offset after the opening bracket
 * @param close the offset of the closing bracket
 */
record Siblings(Node container, List<Node> elements, int open, int close, boolean commas) {
  static Optional<Siblings> of(Node container) {
    int start = container.start();
    int end = container.end();
    return Optional.ofNullable(
        switch (container.kind()) {
          case ARRAY_LITERAL_EXPRESSION,
              OBJECT_LITERAL_EXPRESSION,
              NAMED_IMPORTS,
              NAMED_EXPORTS,
              OBJECT_BINDING_PATTERN ->
              new Siblings(container, container.children(), start + 1, end - 1, true);
          case BLOCK, MODULE_BLOCK ->
              new Siblings(container, container.children(), start + 1, end - 1, false);
          case SOURCE_FILE -> new Siblings(container, container.children(), 0, end, false);
          case CASE_CLAUSE, DEFAULT_CLAUSE -> bracketed(container, Role.STATEMENTS, ':', false);
          case CLASS_DECLARATION, CLASS_EXPRESSION, INTERFACE_DECLARATION ->
              bracketed(container, Role.MEMBERS, '{', false);
          case CALL_EXPRESSION, NEW_EXPRESSION -> bracketed(container, Role.ARGUMENTS, '(', true);
          case HERITAGE_CLAUSE, VARIABLE_DECLARATION_LIST ->
              new Siblings(
                  container,
                  container.children(),
                  container.children().get(0).fullStart(),
                  end,
                  true);
          default ->
              container instanceof FunctionLike
                  ? bracketed(container, Role.PARAMETERS, '(', true)
                  : null;
        });
  }

  private static @Nullable Siblings bracketed(
      Node container, Role role, char opening, boolean commas) {
    String text = container.file().text();
    List<Node> elements = container.children(role);
    int at = container.start();
    for (Node child : container.children()) {
      if (child.role() == role
          || child.role() == Role.TYPE
          || child.role() == Role.BODY
          || child.role() == Role.EQUALS_GREATER_THAN_TOKEN) {
        break;
      }
      at = child.end();
    }
    int limit = elements.isEmpty() ? container.end() : elements.get(0).start();
    while (at < limit && text.charAt(at) != opening) {
      at = Lexical.skipToken(text, at);
    }
    if (at >= limit) {
      return null;
    }
    int last = elements.isEmpty() ? at + 1 : elements.get(elements.size() - 1).end();
    int close = Lexical.skipTrivia(text, last);
    close =
        opening == ':'
            ? last
            : text.charAt(close) == ',' ? Lexical.skipTrivia(text, close + 1) : close;
    return new Siblings(container, elements, at + 1, close, commas);
  }

  /** The siblings of a node, if it is an element of its parent. */
  static Optional<Siblings> around(Node element) {
    return of(element.parent()).filter(siblings -> siblings.elements.contains(element));
  }

  SourceFile file() {
    return container.file();
  }

  boolean hasBraces() {
    return open > 0 && file().text().charAt(open - 1) == '{';
  }

  boolean hasBrackets() {
    return close < container.end();
  }

  boolean hasTrailingComma() {
    return commas
        && !elements.isEmpty()
        && Lexical.skipTrivia(file().text(), elements.get(elements.size() - 1).end()) < close;
  }

  /** Whether elements start lines of their own. */
  boolean isMultiline() {
    if (elements.isEmpty()) {
      return !commas || file().lineEnd(open) < close;
    }
    return container.is(Kind.SOURCE_FILE)
        || file().lineEnd(open) < elements.get(0).start()
        || (elements.size() > 1 && file().startsLine(elements.get(elements.size() - 1).start()));
  }

  /** The indentation of the line that holds the opening bracket. */
  String outerIndent() {
    return container instanceof ClassDeclaration
        ? file().indentAt(container.start())
        : file().indentAt(Math.max(0, open - 1));
  }

  String elementIndent(Layout layout) {
    return container.is(Kind.SOURCE_FILE)
        ? ""
        : elements.stream()
            .filter(element -> file().startsLine(element.start()))
            .findFirst()
            .map(element -> file().indentAt(element.start()))
            .orElseGet(() -> outerIndent() + layout.indent());
  }
}
