package dev.ngshift.engine.library;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How the data files spell facts. */
final class Words {
  private static final Map<Fact, String> SPELLED = new ConcurrentHashMap<>();

  private Words() {}

  static String of(Fact fact) {
    return SPELLED.computeIfAbsent(
        fact,
        key ->
            (key.getDeclaringClass().getSimpleName().replaceAll("(?<=.)(?=\\p{Lu})", "-")
                    + "."
                    + key.name().replace('_', '-'))
                .toLowerCase(Locale.ROOT));
  }

  /** The part of a word that names its enum. */
  static String question(String word) {
    return word.substring(0, word.indexOf('.'));
  }
}
