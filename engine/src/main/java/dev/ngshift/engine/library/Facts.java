package dev.ngshift.engine.library;

import java.util.Map;
import java.util.Optional;

/**
 * All that the catalogue says of one {@link Api}. A fact that is absent is not known to hold, which
 * does not make it false.
 */
public final class Facts {
  /** What is known of code that the catalogue does not list. */
  public static final Facts NONE = new Facts(Map.of());

  private final Map<String, String> words;

  Facts(Map<String, String> words) {
    this.words = words;
  }

  public boolean isEmpty() {
    return words.isEmpty();
  }

  public boolean has(Fact fact) {
    return !isEmpty() && words.containsKey(Words.of(fact));
  }

  /** The text in a fact's parentheses. */
  public Optional<String> value(Fact fact) {
    return Optional.ofNullable(words.get(Words.of(fact)));
  }

  /** The first constant of an enum that holds; empty if the catalogue is silent on its question. */
  public <F extends Enum<F> & Fact> Optional<F> answer(Class<F> question) {
    if (!isEmpty()) {
      for (F fact : question.getEnumConstants()) {
        if (has(fact)) {
          return Optional.of(fact);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public String toString() {
    return words.toString();
  }
}
