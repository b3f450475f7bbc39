package dev.ngshift.engine.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replaces the characters from {@code start} up to {@code end} of one text. */
public record TextEdit(int start, int end, String text) {
  /** Applies edits that {@link #normalize} has put in order. */
  public static String apply(String original, List<TextEdit> edits) {
    StringBuilder out = new StringBuilder(original.length() + 64);
    int at = 0;
    for (TextEdit edit : edits) {
      out.append(original, at, edit.start).append(edit.text);
      at = edit.end;
    }
    return out.append(original, at, original.length()).toString();
  }

  /**
   * Sorts edits, keeping the order of insertions at one offset, and narrows each to what it really
   * changes. Where two overlap, as the blanks around removals can, the later starts after the
   * earlier.
   */
  public static List<TextEdit> normalize(String original, List<TextEdit> edits) {
    List<TextEdit> sorted = new ArrayList<>(edits);
    sorted.sort(
        Comparator.comparingInt(TextEdit::start).thenComparing(edit -> edit.end > edit.start));
    List<TextEdit> result = new ArrayList<>();
    int at = 0;
    for (TextEdit edit : sorted) {
      TextEdit narrow =
          new TextEdit(Math.max(at, edit.start), Math.max(at, edit.end), edit.text)
              .narrowed(original);
      at = Math.max(at, edit.end);
      if (narrow.end > narrow.start || !narrow.text.isEmpty()) {
        result.add(narrow);
      }
    }
    return result;
  }

  TextEdit narrowed(String original) {
    int most = Math.min(end - start, text.length());
    int head = 0;
    while (head < most && original.charAt(start + head) == text.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < most
        && original.charAt(end - 1 - tail) == text.charAt(text.length() - 1 - tail)) {
      tail++;
    }
    return new TextEdit(start + head, end - tail, text.substring(head, text.length() - tail));
  }
}
