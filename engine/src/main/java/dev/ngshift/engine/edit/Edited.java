package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import java.util.List;
import java.util.stream.Stream;

/** The edits that led from a version of a file to the next, by which places are traced back. */
record Edited(SourceFile before, List<TextEdit> edits) implements SourceFile.Origin {
  private static final int SNIPPET = 60;

  /**
   * The offset before the change of a place after it. A place in new text maps to where the same
   * words stood in replaced text, if it was moved from there, and else to the edit.
   */
  @Override
  public int offsetBefore(int offset, String words) {
    int shift = 0;
    for (TextEdit edit : edits) {
      int start = edit.start() + shift;
      if (offset < start) {
        break;
      }
      if (offset < start + edit.text().length()) {
        return movedFrom(edit, offset - start, words);
      }
      shift += edit.text().length() - (edit.end() - edit.start());
    }
    return offset - shift;
  }

  private int movedFrom(TextEdit into, int offset, String words) {
    String snippet = words.lines().findFirst().orElse("");
    snippet = snippet.substring(0, Math.min(snippet.length(), SNIPPET));
    String text = before.text();
    int earlierCopies = 0;
    for (int at = into.text().indexOf(snippet);
        !snippet.isEmpty() && at >= 0 && at < offset;
        at = into.text().indexOf(snippet, at + 1)) {
      earlierCopies++;
    }
    for (TextEdit source :
        Stream.concat(Stream.of(into), edits.stream().filter(edit -> edit != into)).toList()) {
      for (int at = text.indexOf(snippet, source.start());
          !snippet.isEmpty() && at >= 0 && at < source.end();
          at = text.indexOf(snippet, at + 1)) {
        if (earlierCopies-- == 0) {
          return at;
        }
      }
    }
    return into.start();
  }
}
