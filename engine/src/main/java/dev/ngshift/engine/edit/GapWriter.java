package dev.ngshift.engine.edit;

import dev.ngshift.engine.typescript.ImportDeclaration;
import dev.ngshift.engine.typescript.Kind;
import dev.ngshift.engine.typescript.Lexical;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a changed gap of a container, with the commas and line breaks that its neighbours now
 * need.
 */
final class GapWriter {
  private final Siblings siblings;
  private final Layout layout;
  private final String indent;
  private final boolean multiline;
  private final boolean trailingComma;

  GapWriter(Siblings siblings, Layout layout) {
    this.siblings = siblings;
    this.layout = layout;
    this.multiline = siblings.isMultiline();
    this.indent = multiline ? siblings.elementIndent(layout) : siblings.outerIndent();
    this.trailingComma =
        siblings.elements().isEmpty()
            ? multiline && layout.trailingCommas()
            : siblings.hasTrailingComma();
  }

  String write(Gap gap) {
    String trivia = gap.trivia();
    boolean followed = gap.after != null || gap.hasAdditions();
    String comma =
        siblings.commas() && gap.before != null && (followed || trailingComma) ? "," : "";
    if (!gap.hasAdditions()) {
      return gap.before == null && gap.after == null && trivia.isBlank() ? "" : comma + trivia;
    }
    return comma + (multiline ? onLines(gap, trivia) : inLine(gap, trivia));
  }

  private String inLine(Gap gap, String trivia) {
    String separator = siblings.commas() ? ", " : " ";
    String items =
        Stream.concat(gap.following.stream(), gap.preceding.stream())
            .map(item -> Indentation.indent(item.strip(), indent))
            .collect(Collectors.joining(separator));
    String padding =
        siblings.elements().isEmpty()
                && trivia.isEmpty()
                && siblings.hasBraces()
                && layout.spacedBraces()
            ? " "
            : trivia;
    if (gap.before == null) {
      return padding + items + (gap.after != null ? separator : padding.isBlank() ? padding : "");
    }
    return gap.after == null
        ? " " + items + (trailingComma ? "," : "") + trivia
        : " " + items + separator.strip() + (trivia.isEmpty() ? " " : trivia);
  }

  /**
   * The gap is cut in three: comments that end the previous line, loose comments, and what belongs
   * to the next element.
   */
  private String onLines(Gap gap, String trivia) {
    boolean top = gap.before == null && siblings.container().is(Kind.SOURCE_FILE);
    int headEnd = top ? 0 : endOfFirstLine(trivia);
    String rest = trivia.substring(headEnd);
    int own =
        gap.after == null
            ? rest.stripTrailing().length()
            : startOfOwnComments(rest, top && gap.after instanceof ImportDeclaration);
    String loose = rest.substring(0, own).stripTrailing();
    String next = rest.substring(own).stripLeading();
    int breaks = Gap.breaks(rest.substring(loose.length(), rest.length() - next.length()));

    Lines out = new Lines(trivia.substring(0, headEnd).stripTrailing(), gap.before == null, top);
    int remaining = gap.following.size() + gap.preceding.size();
    for (String item : top ? List.<String>of() : gap.following) {
      out.item(item, --remaining > 0 || gap.after != null || trailingComma);
    }
    out.comments(loose);
    out.blankLine |= gap.after != null && breaks > 1;
    for (String item :
        top
            ? Stream.concat(gap.following.stream(), gap.preceding.stream()).toList()
            : gap.preceding) {
      out.item(item, --remaining > 0 || gap.after != null || trailingComma);
    }
    if (gap.after != null) {
      out.startLine();
      return out.text + next;
    }
    boolean closesOnOwnLine = breaks > 0 || siblings.elements().isEmpty();
    return out.text
        + (!closesOnOwnLine
            ? ""
            : "\n" + (siblings.container().is(Kind.SOURCE_FILE) ? "" : siblings.outerIndent()));
  }

  private static int endOfFirstLine(String trivia) {
    for (int at = 0; at < trivia.length(); at = Lexical.skipToken(trivia, at)) {
      if (trivia.charAt(at) == '\n' || trivia.charAt(at) == '\r') {
        return at;
      }
    }
    return 0;
  }

  /**
   * The offset after the last blank line, or after everything where comments are the file's header.
   */
  private static int startOfOwnComments(String trivia, boolean header) {
    int start = 0;
    int breaks = 0;
    for (int at = 0; at < trivia.length(); at = Lexical.skipToken(trivia, at)) {
      char c = trivia.charAt(at);
      breaks = c == '\n' ? breaks + 1 : c <= ' ' ? breaks : 0;
      start = breaks > 1 ? at : start;
    }
    return header ? trivia.length() : start;
  }

  /**
   * Collects lines. An item that starts or ends with a line break asks for a blank line on that
   * side.
   */
  private final class Lines {
    final StringBuilder text;
    boolean blankLine;
    private boolean atOpen;
    private final boolean top;

    Lines(String head, boolean atOpen, boolean top) {
      this.text = new StringBuilder(head);
      this.atOpen = atOpen;
      this.top = top;
    }

    void item(String item, boolean comma) {
      blankLine |= item.startsWith("\n");
      startLine();
      String code = Indentation.indent(item.strip(), indent);
      int end = endOfCode(code);
      text.append(code, 0, end)
          .append(comma && siblings.commas() ? "," : "")
          .append(code, end, code.length());
      blankLine = item.endsWith("\n");
    }

    void comments(String loose) {
      if (!loose.isEmpty()) {
        text.append(
                blankLine
                        && Gap.breaks(
                                loose.substring(0, loose.length() - loose.stripLeading().length()))
                            < 2
                    ? "\n"
                    : "")
            .append(loose);
        atOpen = false;
        blankLine = false;
      }
    }

    void startLine() {
      if (!(atOpen && top)) {
        text.append(blankLine && !atOpen ? "\n\n" : "\n").append(indent);
      }
      atOpen = false;
    }
  }

  /** Where an item's code ends, before any comment that trails it. */
  private static int endOfCode(String item) {
    int end = 0;
    for (int at = Lexical.skipTrivia(item, 0);
        at < item.length();
        at = Lexical.skipTrivia(item, end)) {
      end = Lexical.skipToken(item, at);
    }
    return end;
  }
}
