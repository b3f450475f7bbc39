package dev.ngshift.cli.report;

import java.util.List;
import java.util.stream.Collectors;

/** Makes users' text safe to print on a terminal or paste into a shell. */
public final class Printable {
  private Printable() {}

  /** The text on one line, without control characters. */
  public static String line(String text) {
    return text.replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cc}", "?");
  }

  /** A command line whose words reach the program unchanged. */
  public static String command(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** The text, or its start and an ellipsis if it is longer than a limit. */
  public static String cut(String text, int longest) {
    if (text.length() <= longest) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(longest)) ? longest - 1 : longest)
        + "…";
  }

  /** A number with its noun, as in "1 file" and "2 files". */
  public static String count(long number, String noun) {
    return number
        + " "
        + noun
        + (number == 1 ? "" : noun.endsWith("x") || noun.endsWith("ch") ? "es" : "s");
  }
}
