package dev.ngshift.engine.recipe;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Words the end of a message about a name that is not known. */
public final class Suggestions {
  private Suggestions() {}

  /** "; did you mean 'x'?" if one of the known names is close, else nothing. */
  public static String didYouMean(String typed, Collection<String> known) {
    return known.stream()
        .filter(
            name ->
                distance(typed, name) <= Math.max(2, typed.length() / 3)
                    || (typed.length() > 3 && name.startsWith(typed)))
        .min(Comparator.comparingInt(name -> distance(typed, name)))
        .map(name -> "; did you mean '" + name + "'?")
        .orElse("");
  }

  /** A suggestion if there is one, else the whole list. */
  public static String orList(String typed, Collection<String> known) {
    String suggestion = didYouMean(typed, known);
    return suggestion.isEmpty() ? "; choose from " + String.join(", ", known) : suggestion;
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced =
            diagonal
                + (Character.toLowerCase(a.charAt(i - 1)) == Character.toLowerCase(b.charAt(j - 1))
                    ? 0
                    : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
