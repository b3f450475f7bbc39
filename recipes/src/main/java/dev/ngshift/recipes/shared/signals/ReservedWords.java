package dev.ngshift.recipes.shared.signals;

import java.util.Set;

/** The words that can name a member, but not a variable. */
public final class ReservedWords {
  private static final Set<String> WORDS =
      Set.of(
          ("arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements "
                  + "import in instanceof interface let new null package private protected public return static super switch this throw true try typeof undefined var void while with yield")
              .split(" "));

  private ReservedWords() {}

  public static boolean has(String word) {
    return WORDS.contains(word);
  }
}
