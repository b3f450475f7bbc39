package dev.ngshift.engine.edit;

import dev.ngshift.engine.source.SourceFile;
import java.util.ArrayList;
import java.util.List;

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

  /**
   * Of equal words, an edit keeps those that it replaces, in order. What it writes beyond them has
   * come from the other edit whose old text is most like the new around them.
   */
  private int movedFrom(TextEdit into, int offset, String words) {
    String line = words.lines().findFirst().orElse("");
    String snippet = line.substring(0, Math.min(line.length(), SNIPPET));
    int copy = starts(snippet, into.text(), 0, offset).size();
    List<Integer> own = starts(snippet, before.text(), into.start(), into.end());
    if (copy < own.size()) {
      return own.get(copy);
    }
    int best = into.start();
    int bestLikeness = -1;
    for (TextEdit edit : edits) {
      for (int at :
          edit == into
              ? List.<Integer>of()
              : starts(snippet, before.text(), edit.start(), edit.end())) {
        String old = before.text().substring(edit.start(), edit.end());
        int likeness =
            likeness(old, at - edit.start(), into.text(), offset, 1)
                + likeness(old, at - edit.start(), into.text(), offset, -1);
        boolean nearer = Math.abs(at - into.end()) < Math.abs(best - into.end());
        if (likeness > bestLikeness || (likeness == bestLikeness && nearer)) {
          best = at;
          bestLikeness = likeness;
        }
      }
    }
    return best;
  }

  /**
   * How many characters, blanks aside, two texts share from a place in each, forwards or backwards.
   */
  private static int likeness(String first, int inFirst, String second, int inSecond, int step) {
    int shared = 0;
    for (int i = inFirst, j = inSecond;
        i >= 0 && j >= 0 && i < first.length() && j < second.length(); ) {
      if (first.charAt(i) <= ' ') {
        i += step;
      } else if (second.charAt(j) <= ' ') {
        j += step;
      } else if (first.charAt(i) == second.charAt(j)) {
        shared++;
        i += step;
        j += step;
      } else {
        break;
      }
    }
    return shared;
  }

  private static List<Integer> starts(String snippet, String text, int from, int to) {
    List<Integer> found = new ArrayList<>();
    for (int at = from; at < to && !snippet.isEmpty(); at++) {
      if (text.startsWith(snippet, at)) {
        found.add(at);
      }
    }
    return found;
  }
}
