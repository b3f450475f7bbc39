package dev.ngshift.engine.edit.wrap;

import dev.ngshift.engine.edit.Layout;
import dev.ngshift.engine.edit.TextEdit;
import dev.ngshift.engine.source.SourceFile;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lays out one statement, member or element anew. */
final class Reflow {
  private static final List<String> LINE_DIRECTIVES =
      List.of("@ts-", "-disable", ":disable", "prettier-ignore", "istanbul ignore");

  private final Layout layout;
  private final boolean callCommas;

  Reflow(Layout layout, boolean callCommas) {
    this.layout = layout;
    this.callCommas = callCommas;
  }

  /**
   * Whether a node can be laid out by itself: it starts a line, and only a comma or a comment
   * follows it.
   */
  static boolean hasOwnLines(Node node) {
    SourceFile file = node.file();
    String rest = file.text().substring(node.end(), file.lineEnd(node.end())).strip();
    return file.startsLine(CodeDocs.firstLine(node))
        && (rest.isEmpty() || rest.equals(",") || rest.startsWith("//") || rest.startsWith(", //"));
  }

  /** The edits of the gaps between a node's tokens; none if it stays as it is. */
  List<TextEdit> of(Node unit) {
    SourceFile file = unit.file();
    int start = CodeDocs.firstLine(unit);
    String indent = file.indentAt(start);
    String comma = file.text().startsWith(",", unit.end()) ? "," : "";
    CodeDocs docs = new CodeDocs(layout, callCommas);
    Doc doc = Doc.row(docs.of(unit), Doc.text(comma));
    if (!docs.isComplete()) {
      return List.of();
    }
    String printed = DocPrinter.print(doc, indent, indent.length(), layout.width());
    List<TextEdit> edits = differences(file.text(), start, unit.end() + comma.length(), printed);
    return edits.stream()
            .anyMatch(edit -> isInLiteral(unit, edit) || isUnderDirective(file, edit, start))
        ? List.of()
        : edits;
  }

  /**
   * Where two spellings of the same code differ; nothing if it is in more than blanks, separators
   * and parentheses.
   */
  private static List<TextEdit> differences(String old, int start, int end, String printed) {
    List<TextEdit> edits = new ArrayList<>();
    int from = start;
    int to = 0;
    while (from < end || to < printed.length()) {
      int oldEnd = endOfGap(old, from, end);
      int newEnd = endOfGap(printed, to, printed.length());
      String gap = printed.substring(to, newEnd).replace("\r", "");
      if (!old.substring(from, oldEnd).replace("\r", "").equals(gap)) {
        edits.add(new TextEdit(from, oldEnd, gap));
      }
      if (oldEnd == end || newEnd == printed.length()) {
        return oldEnd == end && newEnd == printed.length() ? edits : List.of();
      }
      if (old.charAt(oldEnd) != printed.charAt(newEnd)) {
        return List.of();
      }
      from = oldEnd + 1;
      to = newEnd + 1;
    }
    return edits;
  }

  private static int endOfGap(String text, int start, int limit) {
    int end = start;
    while (end < limit && " \t\r\n,;()".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  private static boolean isInLiteral(Node unit, TextEdit edit) {
    Node node = unit.script().nodeAt(edit.start());
    return node.kind().compareTo(Kind.STRING_LITERAL) >= 0
        && node.kind().compareTo(Kind.TEMPLATE_TAIL) <= 0
        && node.start() < edit.start();
  }

  /** A comment that speaks to a tool holds for one line, which must then keep all its code. */
  private static boolean isUnderDirective(SourceFile file, TextEdit edit, int unitStart) {
    if (edit.text().chars().filter(c -> c == '\n').count()
        == file.text().substring(edit.start(), edit.end()).chars().filter(c -> c == '\n').count()) {
      return false;
    }
    return IntStream.of(unitStart, edit.start(), edit.end())
        .mapToObj(
            at ->
                file.text()
                    .substring(
                        file.lineStart(Math.max(0, file.lineStart(at) - 1)), file.lineEnd(at)))
        .anyMatch(lines -> LINE_DIRECTIVES.stream().anyMatch(lines::contains));
  }
}
