package dev.ngshift.recipes.inject;

import dev.ngshift.engine.edit.Edits;
import dev.ngshift.engine.edit.Indentation;
import dev.ngshift.engine.source.Span;
import dev.ngshift.engine.typescript.Comments;
import dev.ngshift.engine.typescript.FunctionLike;
import dev.ngshift.engine.typescript.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Adds statements to a function's block and removes others. A block on one line is opened up first,
 * as new lines may end in comments.
 */
final class BodyEdit {
  private final Node body;
  private final Edits edits;
  private final Map<Node, String> additions = new LinkedHashMap<>();

  BodyEdit(FunctionLike function, Edits edits) {
    this.body = function.body().orElseThrow();
    this.edits = edits;
  }

  /** Adds lines after a statement or, given the block itself, at its start. */
  void add(Node after, List<String> lines) {
    if (!lines.isEmpty()) {
      additions.put(after, String.join("\n", lines));
    }
  }

  /** Removes the empty line that set the statements off from a list of parameters. */
  void closeUp() {
    int start = body.start() + 1;
    String gap =
        body.children().isEmpty()
            ? ""
            : body.file().span(start, body.children().get(0).start()).text();
    List<String> lines = gap.lines().toList();
    if (lines.size() > 2 && lines.get(0).isBlank() && lines.get(1).isBlank()) {
      edits.replace(
          body.file().span(start, body.file().lineEnd(start + gap.indexOf('\n') + 1)), "");
    }
  }

  void write(List<Node> removed) {
    List<Node> kept =
        body.children().stream().filter(statement -> !removed.contains(statement)).toList();
    if (additions.isEmpty()
        || body.children().isEmpty()
        || body.file().startsLine(body.children().get(0).start())) {
      removed.forEach(edits::remove);
      additions.forEach(
          (after, text) -> {
            String spaced =
                text + (kept.isEmpty() || kept.get(kept.size() - 1) == after ? "" : "\n");
            if (after == body) {
              edits.addFirst(body, spaced);
            } else {
              edits.addAfter(after, spaced);
            }
          });
      return;
    }
    removed.stream().filter(node -> node.parent() != body).forEach(edits::remove);
    String outer = body.file().indentAt(body.parent().start());
    String inner = outer + edits.layout(body).indent();
    Node previous = body;
    for (Node statement : kept) {
      fillGap(previous, statement.start(), inner, inner);
      previous = statement;
    }
    fillGap(previous, body.end() - 1, inner, outer);
  }

  private void fillGap(Node previous, int end, String inner, String next) {
    int start = previous == body ? body.start() + 1 : previous.end();
    String lines =
        Stream.concat(
                Stream.ofNullable(additions.get(previous)),
                Comments.between(body.file(), start, end).stream().map(Span::text))
            .map(line -> "\n" + line)
            .collect(Collectors.joining());
    edits.replace(body.file().span(start, end), Indentation.indent(lines, inner) + "\n" + next);
  }
}
