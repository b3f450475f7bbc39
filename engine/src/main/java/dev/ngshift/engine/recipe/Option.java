package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A typed setting of a recipe.
 *
 * @param values the spellings that it takes, for messages and the manual
 * @param parser gives nothing for a text that is no valid value
 */
@Released
public record Option<T>(
    String key,
    String description,
    T fallback,
    List<String> values,
    Function<String, Optional<T>> parser) {
  public static Option<Boolean> flag(String key, boolean fallback, String description) {
    return new Option<>(key, description, fallback, List.of("true", "false"), Option::flagOf);
  }

  /** YAML also has {@code True} and {@code TRUE}. */
  static Optional<Boolean> flagOf(String text) {
    return Stream.of(true, false)
        .filter(value -> value.toString().equalsIgnoreCase(text))
        .findFirst();
  }

  /** One of an enum's constants, spelled in lower case with hyphens. */
  public static <E extends Enum<E>> Option<E> choice(String key, E fallback, String description) {
    List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
    return new Option<>(
        key,
        description,
        fallback,
        constants.stream().map(Option::spell).toList(),
        text -> constants.stream().filter(constant -> spell(constant).equals(text)).findFirst());
  }

  /** A value as users write it. */
  public static String spell(Object value) {
    return value instanceof Enum<?> constant
        ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
        : value.toString();
  }
}
