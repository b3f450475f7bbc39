package dev.ngshift.recipes.blocks.rename;

import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.Lexical;
import java.util.function.Predicate;

/** The old name and the new. */
record Names(String from, String to) {
  /**
   * The keys {@code from} and {@code to}, which must differ and have a form that a description
   * names.
   */
  static Names of(YamlValue settings, Predicate<String> valid, String description) {
    Names names =
        new Names(
            settings.get("from").text(valid, description),
            settings.get("to").text(valid, description));
    if (names.from.equals(names.to)) {
      throw settings.get("to").fault("from and to are the same");
    }
    return names;
  }

  static Names ofIdentifiers(YamlValue settings) {
    return of(settings, Lexical::isIdentifier, "an identifier");
  }

  Names withSuffix(String suffix) {
    return new Names(from + suffix, to + suffix);
  }

  Changes changes(String what) {
    return new Changes("Renames " + what + from + " to " + to + ".");
  }
}
