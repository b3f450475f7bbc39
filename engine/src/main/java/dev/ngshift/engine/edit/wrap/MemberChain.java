package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.typescript.Binary;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.engine.typescript.Role;
import java.util.ArrayList;
import java.util.List;

/** A chain of method calls, which stays on one line or gives each call its own. */
final class MemberChain {
  private final CodeDocs docs;

  /** The receiver at the chain's start, then each access and call on it. */
  private final List<Node> links = new ArrayList<>();

  MemberChain(CodeDocs docs, Call last) {
    this.docs = docs;
    Node at = last;
    while (isLink(at) && !CodeDocs.hasLooseText(at)) {
      links.add(0, at);
      at = at.get(Role.EXPRESSION);
    }
    links.add(0, at);
  }

  private static boolean isLink(Node node) {
    return node instanceof MemberAccess
        || node.is(Kind.NON_NULL_EXPRESSION)
        || (node.is(Kind.CALL_EXPRESSION) && isLink(node.get(Role.EXPRESSION)));
  }

  Doc doc() {
    List<List<Node>> groups = groups();
    List<Doc> printed =
        groups.stream().map(group -> Doc.row(group.stream().map(this::link).toList())).toList();
    int head = groups.size() > 1 && isShortStart(groups) ? 2 : 1;
    Doc oneLine = Doc.row(printed);
    if (groups.size() <= head + 1) {
      return Doc.group(oneLine);
    }
    Doc expanded =
        Doc.broken(
            Doc.row(
                Doc.row(printed.subList(0, head)),
                docs.indent(
                    Doc.LINE, Doc.joined(printed.subList(head, printed.size()), Doc.LINE))));
    List<Node> calls = links.stream().filter(link -> link.is(Kind.CALL_EXPRESSION)).toList();
    boolean busy =
        calls.size() > 2
            && calls.stream()
                .anyMatch(
                    call ->
                        !call.children(Role.ARGUMENTS).stream().allMatch(MemberChain::isSimple));
    boolean callbacks =
        printed.get(printed.size() - 1).spansLines()
            && calls.subList(0, calls.size() - 1).stream()
                .anyMatch(call -> !call.children(FunctionLike.class).isEmpty());
    return busy || callbacks || Doc.row(printed.subList(0, printed.size() - 1)).spansLines()
        ? new Doc.Choice(List.of(expanded), true)
        : new Doc.Choice(List.of(oneLine, expanded), oneLine.spansLines());
  }

  private Doc link(Node link) {
    if (link == links.get(0)) {
      return docs.of(link);
    }
    return link instanceof Call call
        ? docs.calls().afterCallee(call)
        : link instanceof MemberAccess access ? docs.lookup(access) : Doc.text("!");
  }

  /**
   * What may have a line to itself: the start with its plain accesses, and then each run of
   * accesses with the call that ends it.
   */
  private List<List<Node>> groups() {
    int next = 1;
    while (next < links.size() && clings(links.get(next))) {
      next++;
    }
    while (!links.get(0).is(Kind.CALL_EXPRESSION)
        && next + 1 < links.size()
        && !(links.get(next) instanceof Call)
        && !(links.get(next + 1) instanceof Call)) {
      next++;
    }
    List<List<Node>> groups = new ArrayList<>(List.of(links.subList(0, next)));
    int start = next;
    boolean called = false;
    for (; next < links.size(); next++) {
      if (called && !clings(links.get(next))) {
        groups.add(links.subList(start, next));
        start = next;
        called = false;
      }
      called |= links.get(next) instanceof Call;
    }
    if (start < links.size()) {
      groups.add(links.subList(start, links.size()));
    }
    return groups;
  }

  /** A line must not start with a bracket or {@code !}. */
  private static boolean clings(Node link) {
    return !(link instanceof MemberAccess access) || access.isIndexed();
  }

  /**
   * Whether the start is too little for a line of its own: {@code this}, a class, or a name no
   * longer than an indent.
   */
  private boolean isShortStart(List<List<Node>> groups) {
    List<Node> first = groups.get(0);
    Node last = first.get(first.size() - 1);
    String name =
        last instanceof MemberAccess access
            ? access.name()
            : last instanceof Identifier identifier ? identifier.name() : "";
    boolean isStatement = links.get(links.size() - 1).parent().is(Kind.EXPRESSION_STATEMENT);
    return last.is(Kind.THIS_KEYWORD)
        || (!name.isEmpty()
            && (Character.isUpperCase(name.charAt(0))
                || (first.size() == 1
                    && isStatement
                    && name.length() <= docs.layout().indent().length())));
  }

  private static boolean isSimple(Node argument) {
    return argument.descendants().stream()
        .noneMatch(
            node ->
                node instanceof FunctionLike
                    || node instanceof Binary
                    || (node.is(Kind.REGULAR_EXPRESSION_LITERAL)
                        && node.text().length() > "/short/".length())
                    || node.is(Kind.CONDITIONAL_EXPRESSION)
                    || node.is(Kind.AS_EXPRESSION)
                    || node.is(Kind.SPREAD_ELEMENT)
                    || node.is(Kind.SPREAD_ASSIGNMENT));
  }
}
