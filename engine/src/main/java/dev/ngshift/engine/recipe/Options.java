package dev.ngshift.engine.recipe;

import dev.ngshift.engine.api.Released;
import dev.ngshift.engine.workspace.UsageException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The option values of one use of a recipe. */
@Released
public final class Options {
  public static final Options DEFAULTS = new Options(Map.of());

  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = values;
  }

  /** These options with one more, which is checked against what the recipe declares. */
  public Options with(RecipeInfo recipe, String key, String value) {
    List<String> keys = recipe.options().stream().map(Option::key).toList();
    Option<?> option =
        recipe.options().stream()
            .filter(it -> it.key().equals(key))
            .findFirst()
            .orElseThrow(
                () ->
                    new UsageException(
                        recipe.name()
                            + " has no option '"
                            + key
                            + "'"
                            + (keys.isEmpty() ? "" : Suggestions.orList(key, keys))));
    if (option.parser().apply(value).isEmpty()) {
      throw new UsageException(
          recipe.name()
              + "."
              + key
              + " cannot be '"
              + value
              + "'"
              + Suggestions.orList(value, option.values()));
    }
    Map<String, String> all = new TreeMap<>(values);
    all.put(key, value);
    return new Options(all);
  }

  /** These options and others, which win where both set one. */
  public Options and(Options others) {
    Map<String, String> all = new TreeMap<>(values);
    all.putAll(others.values);
    return new Options(all);
  }

  public <T> T get(Option<T> option) {
    return Optional.ofNullable(values.get(option.key()))
        .flatMap(option.parser())
        .orElse(option.fallback());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options that && that.values.equals(values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }
}
