package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Decorator;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.ObjectLiteral;
import dev.ngshift.engine.typescript.Role;
import dev.ngshift.engine.typescript.TypeReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns code into a {@link Doc}. Blocks, and objects that their author has opened, keep their
 * lines.
 */
final class CodeDocs {
  private final Layout layout;
  private final boolean callCommas;
  private final CallDocs calls = new CallDocs(this);
  private final OperatorDocs operators = new OperatorDocs(this);
  private final FunctionDocs functions = new FunctionDocs(this);
  private final Map<Node, Doc> made = new HashMap<>();
  private boolean complete = true;

  CodeDocs(Layout layout, boolean callCommas) {
    this.layout = layout;
    this.callCommas = callCommas;
  }

  Layout layout() {
    return layout;
  }

  CallDocs calls() {
    return calls;
  }

  FunctionDocs functions() {
    return functions;
  }

  Doc of(Node node) {
    Doc doc = made.get(node);
    if (doc == null) {
      doc = hasLooseText(node) ? kept(node) : make(node);
      if (layout.prettier()
          && node.role() == Role.ARGUMENTS
          && node instanceof Binary it
          && it.operator().isAssignment()) {
        doc = Doc.row(Doc.text("("), doc, Doc.text(")"));
      }
      made.put(node, doc);
    }
    return doc;
  }

  List<Doc> of(List<Node> nodes) {
    return nodes.stream().map(this::of).toList();
  }

  private Doc make(Node node) {
    if (node instanceof Call call) {
      return calls.of(call);
    } else if (node instanceof MemberAccess access) {
      return member(access);
    } else if (node instanceof FunctionLike function) {
      return functions.of(function);
    } else if (node instanceof Binary binary) {
      return binary.operator().isAssignment()
          ? new Assignment(
                  this,
                  of(binary.left()),
                  " " + binary.get(Role.OPERATOR_TOKEN).text(),
                  binary.right(),
                  false)
              .doc()
          : operators.binary(binary);
    }
    return switch (node.kind()) {
      case VARIABLE_DECLARATION, PROPERTY_DECLARATION, PROPERTY_ASSIGNMENT ->
          declaration((Declaration) node);
      case ARRAY_LITERAL_EXPRESSION -> array(node);
      case TYPE_REFERENCE ->
          Doc.row(
              kept(((TypeReference) node).target()),
              typeArguments(((TypeReference) node).typeArguments()));
      case OBJECT_LITERAL_EXPRESSION, TYPE_LITERAL -> object(node);

      case CONDITIONAL_EXPRESSION -> operators.conditional(node);
      case RETURN_STATEMENT, THROW_STATEMENT -> operators.returning(node);
      case PARENTHESIZED_EXPRESSION -> operators.parenthesized(node);
      case IF_STATEMENT, WHILE_STATEMENT -> operators.conditioned(node);
      case EXPRESSION_STATEMENT,
          VARIABLE_STATEMENT,
          VARIABLE_DECLARATION_LIST,
          EXPORT_ASSIGNMENT,
          DECORATOR,
          AWAIT_EXPRESSION,
          PREFIX_UNARY_EXPRESSION,
          NON_NULL_EXPRESSION,
          AS_EXPRESSION,
          SPREAD_ELEMENT,
          SPREAD_ASSIGNMENT ->
          around(node);
      default -> kept(node);
    };
  }

  /**
   * Whether a comment or an empty line stands between a node's children, which rebuilding it would
   * lose.
   */
  static boolean hasLooseText(Node node) {
    List<Node> children = node.children();
    String text = node.file().text();
    int from = firstLine(node);
    for (int i = 0; i <= children.size(); i++) {
      int to = i < children.size() ? children.get(i).start() : node.end();
      String gap = from < to ? text.substring(from, to) : "";
      if (gap.contains("/")
          || gap.lines()
              .skip(1)
              .limit(Math.max(0, gap.chars().filter(c -> c == '\n').count() - 1))
              .anyMatch(String::isBlank)) {
        return true;
      }
      from = i < children.size() ? Math.max(from, children.get(i).end()) : to;
    }
    return false;
  }

  /** Where a member starts, after the decorators that have lines of their own. */
  static int firstLine(Node node) {
    int start = node.start();
    for (Decorator decorator :
        node.role() == Role.MEMBERS ? node.children(Decorator.class) : List.<Decorator>of()) {
      int next = Lexical.skipTrivia(node.file().text(), decorator.end());
      start = node.file().startsLine(next) ? next : start;
    }
    return start;
  }

  /** A node as it is written. */
  Doc kept(Node node) {
    Doc doc = kept(node, firstLine(node), node.end());
    complete &= !doc.spansLines() || isEnclosed(node);
    return doc;
  }

  /** Whether a node's lines can move sideways as one. */
  private static boolean isEnclosed(Node node) {
    return switch (node.kind()) {
      case BLOCK,
          OBJECT_LITERAL_EXPRESSION,
          TYPE_LITERAL,
          ARRAY_LITERAL_EXPRESSION,
          TEMPLATE_EXPRESSION,
          NO_SUBSTITUTION_TEMPLATE_LITERAL,
          TAGGED_TEMPLATE_EXPRESSION ->
          true;
      default -> false;
    };
  }

  /**
   * Whether all the lines of what was asked for so far can be placed: none lay in a form that is
   * not known, or beside a comment.
   */
  boolean isComplete() {
    return complete;
  }

  /** A part of a node as it is written. */
  Doc kept(Node node, int start, int end) {
    SourceFile file = node.file();
    String text = file.text().substring(start, end);
    if (!text.contains("\n")) {
      return Doc.text(text);
    }
    return new Doc.Lines(
        text,
        file.indentAt(
            file.startsLine(end - 1) && "})]".indexOf(text.charAt(text.length() - 1)) >= 0
                ? end - 1
                : start));
  }

  /** The children, with the text between them as it is. */
  private Doc around(Node node) {
    List<Doc> parts = new ArrayList<>();
    int at = node.start();
    for (Node child : node.children()) {
      Doc between = kept(node, at, child.start());
      if (between.spansLines()) {
        return kept(node);
      }
      parts.addAll(List.of(between, of(child)));
      at = child.end();
    }
    parts.add(kept(node, at, node.end()));
    return Doc.row(parts);
  }

  private Doc declaration(Declaration declaration) {
    Node value = declaration.initializer().orElse(null);
    if (value == null) {
      return kept(declaration);
    }
    int start = firstLine(declaration);
    // The value's own trivia starts after the sign.
    String left = declaration.file().text().substring(start, value.fullStart() - 1).stripTrailing();
    boolean property = declaration.is(Kind.PROPERTY_ASSIGNMENT);
    return Doc.row(
        new Assignment(
                this,
                kept(declaration, start, start + left.length()),
                property ? ":" : " =",
                value,
                property && left.length() < layout.indent().length() + 3)
            .doc(),
        kept(declaration, value.end(), declaration.end()));
  }

  private Doc member(MemberAccess access) {
    Node receiver = access.receiver();
    Node outer =
        access
            .ancestor(at -> !(at instanceof MemberAccess || at.is(Kind.NON_NULL_EXPRESSION)))
            .orElse(access);
    boolean staysOnLine =
        access.isIndexed()
            || (receiver instanceof Identifier && !(access.parent() instanceof MemberAccess))
            || outer.is(Kind.NEW_EXPRESSION)
            || (outer instanceof Binary assignment
                && assignment.operator().isAssignment()
                && !(assignment.left() instanceof Identifier))
            || (receiver instanceof Call call
                && !call.arguments().isEmpty()
                && access.parent().is(Kind.VARIABLE_DECLARATION));
    return Doc.row(
        of(receiver),
        staysOnLine ? lookup(access) : Doc.group(indent(Doc.SOFT_LINE, lookup(access))));
  }

  /** An access without its receiver. */
  Doc lookup(MemberAccess access) {
    Node key = access.key();
    if (!access.isIndexed()) {
      return Doc.text((access.isOptional() ? "?." : ".") + key.text());
    }
    return Doc.row(
        Doc.text(access.isOptional() ? "?." : ""),
        key.is(Kind.NUMERIC_LITERAL)
            ? Doc.text("[" + key.text() + "]")
            : enclosed("[", of(key), "]"));
  }

  private Doc array(Node array) {
    List<Node> elements = array.children();
    if (elements.stream().allMatch(element -> element.is(Kind.NUMERIC_LITERAL))
        || elements.stream().anyMatch(element -> element.is(Kind.OMITTED_EXPRESSION))) {
      return kept(array);
    }
    Kind first = elements.get(0).kind();
    boolean table =
        elements.size() > 1
            && (first == Kind.OBJECT_LITERAL_EXPRESSION || first == Kind.ARRAY_LITERAL_EXPRESSION)
            && elements.stream()
                .allMatch(element -> element.is(first) && element.children().size() > 1);
    Doc list = list("[", of(elements), "]", Doc.SOFT_LINE, endsInComma(array));
    return table ? Doc.broken(list) : list;
  }

  private Doc object(Node object) {
    List<Node> entries = object.children();
    if (entries.isEmpty() || object.file().lineEnd(object.start()) < entries.get(0).start()) {
      return kept(object);
    }
    if (object instanceof ObjectLiteral) {
      return braces(object, ",", endsInComma(object));
    }
    return !layout.semicolons() || entries.stream().anyMatch(it -> it.text().endsWith(","))
        ? kept(object)
        : braces(object, ";", true);
  }

  /** The children of a node between braces, all on one line or each on its own. */
  Doc braces(Node node, String separator, boolean afterLast) {
    List<Doc> entries =
        node.children().stream()
            .map(it -> it.text().endsWith(separator) ? kept(it, it.start(), it.end() - 1) : of(it))
            .toList();
    Doc padding = layout.spacedBraces() ? Doc.LINE : Doc.SOFT_LINE;
    return Doc.group(
        Doc.text("{"),
        indent(padding, Doc.joined(entries, Doc.row(Doc.text(separator), Doc.LINE))),
        new Doc.IfBroken(afterLast ? separator : ""),
        padding,
        Doc.text("}"));
  }

  /** A single type that is plain, or has braces of its own, stays beside its brackets. */
  Doc typeArguments(List<Node> types) {
    if (types.isEmpty()) {
      return Doc.NOTHING;
    }
    Node first = types.get(0);
    if (types.size() == 1 && first.text().startsWith("|") && !hasLooseText(first)) {
      List<Doc> parts =
          first.children().stream()
              .map(it -> Doc.row(Doc.text("| "), new Doc.Indent(of(it), "  ")))
              .toList();
      return Doc.broken(enclosed("<", Doc.joined(parts, Doc.LINE), ">"));
    }
    boolean hugged =
        types.size() == 1
            && (first instanceof TypeReference name
                ? name.typeArguments().isEmpty()
                : first.children().isEmpty()
                    || first.is(Kind.TYPE_LITERAL)
                    || first.is(Kind.UNION_TYPE));
    return hugged
        ? Doc.row(Doc.text("<"), of(first), Doc.text(">"))
        : list("<", of(types), ">", Doc.SOFT_LINE, false);
  }

  /** In the target of an assignment, a rest element must not have one. */
  private boolean endsInComma(Node literal) {
    return layout.trailingCommas() && !literal.isWritten();
  }

  /** Arguments or parameters, all on one line or each on its own. */
  Doc inParentheses(List<Doc> items, boolean mayEndInComma) {
    return list("(", items, ")", Doc.SOFT_LINE, callCommas && mayEndInComma);
  }

  /** What follows the last argument where the closing parenthesis has its own line. */
  Doc argumentsEnd() {
    return Doc.row(new Doc.IfBroken(callCommas ? "," : ""), Doc.SOFT_LINE);
  }

  private Doc list(String open, List<Doc> items, String close, Doc padding, boolean trailingComma) {
    return Doc.group(
        Doc.text(open),
        indent(padding, Doc.joined(items, Doc.row(Doc.text(","), Doc.LINE))),
        new Doc.IfBroken(trailingComma ? "," : ""),
        padding,
        Doc.text(close));
  }

  Doc enclosed(String open, Doc content, String close) {
    return Doc.group(
        Doc.text(open), indent(Doc.SOFT_LINE, content), Doc.SOFT_LINE, Doc.text(close));
  }

  Doc indent(Doc... parts) {
    return new Doc.Indent(Doc.row(parts), layout.indent());
  }
}
