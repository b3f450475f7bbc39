package dev.ngshift.recipes.standalone.edits;

import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.ArrayLiteral;
import dev.ngshift.engine.typescript.Call;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.MemberAccess;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes lists of providers anew, with their comments. */
public final class ListText {
  private ListText() {}

  /** An application's configuration, for a line that is indented by so many columns. */
  public static String config(Layout layout, List<String> providers, int indent) {
    return layout.lines(
        "{}",
        List.of(
            "providers: "
                + layout.list(
                    "[]", providers, indent + layout.indent().length() + "providers: ,".length())));
  }

  /**
   * The elements of an array, each with its comments before it; or a spread, of what is no array
   * literal.
   */
  public static List<String> elements(Node list, Function<Node, String> copy) {
    if (!(list.unwrapped() instanceof ArrayLiteral array)) {
      return List.of(
          "..."
              + (list instanceof Identifier || list instanceof MemberAccess || list instanceof Call
                  ? copy.apply(list)
                  : "(" + copy.apply(list) + ")"));
    }
    return withComments(array, copy);
  }

  /** The elements of an array or object literal, each with its comments before it. */
  public static List<String> withComments(Node array, Function<Node, String> copy) {
    List<String> entries = new ArrayList<>();
    List<Node> elements =
        array.children().stream().filter(element -> !element.is(Kind.OMITTED_EXPRESSION)).toList();
    int from = array.start();
    for (Node element : elements) {
      int to =
          entries.size() == elements.size() - 1
              ? array.end()
              : Comments.trailing(element).stream().mapToInt(Span::end).max().orElse(element.end());
      String comments =
          Stream.concat(
                  Comments.between(array.file(), from, element.start()).stream(),
                  Comments.between(array.file(), element.end(), to).stream())
              .map(comment -> Indentation.dedent(comment) + "\n")
              .collect(Collectors.joining());
      entries.add(comments + copy.apply(element));
      from = to;
    }
    return entries;
  }
}
