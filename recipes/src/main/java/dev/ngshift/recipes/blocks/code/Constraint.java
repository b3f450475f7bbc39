package dev.ngshift.recipes.blocks.code;

import dev.ngshift.engine.model.Snapshot;
import dev.ngshift.engine.model.Symbols;
import dev.ngshift.engine.model.Types;
import dev.ngshift.engine.recipe.Suggestions;
import dev.ngshift.engine.recipe.YamlValue;
import dev.ngshift.engine.typescript.Declaration;
import dev.ngshift.engine.typescript.Identifier;
import dev.ngshift.engine.typescript.Node;
import dev.ngshift.recipes.blocks.ModuleName;
import dev.ngshift.recipes.blocks.TypeName;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * An entry of {@code where}: what the code in the place of a metavariable, or of a plain name, must
 * be.
 */
record Constraint(
    YamlValue key, Optional<Pattern> regex, Optional<TypeName> type, ModuleName module) {

  static Constraint of(YamlValue.Entry entry) {
    YamlValue tests = entry.value().withKeys(List.of("regex", "type", "module"));
    if (tests.entries().isEmpty()) {
      throw entry.key().fault(entry.key().text() + " needs regex, type or module");
    }
    return new Constraint(
        entry.key(),
        tests.find("regex").map(Constraint::regex),
        tests.find("type").map(type -> TypeName.of(tests, "type")),
        ModuleName.optional(tests, "module"));
  }

  private static Pattern regex(YamlValue value) {
    try {
      return Pattern.compile(value.text());
    } catch (PatternSyntaxException e) {
      throw value.fault("not a regular expression: " + e.getDescription());
    }
  }

  /** The name in a pattern that this is about; a metavariable may be given without its dollars. */
  String subject(Snippet pattern) {
    List<String> known =
        Stream.concat(
                pattern.metavariables().stream()
                    .filter(Metavariable::captures)
                    .map(Metavariable::name),
                pattern.words().filter(Identifier::isReference).map(Identifier::name))
            .distinct()
            .toList();
    return Stream.of("", "$", "$$$")
        .map(dollars -> dollars + key.text())
        .filter(known::contains)
        .findFirst()
        .orElseThrow(
            () ->
                key.fault(
                    "the pattern has no "
                        + key.text()
                        + Suggestions.didYouMean(key.text(), known)));
  }

  /** Empty if a type cannot be told. */
  Optional<Boolean> holds(Snapshot snapshot, Node code) {
    if (regex.filter(it -> !it.matcher(code.text()).find()).isPresent()) {
      return Optional.of(false);
    }
    if (type.isEmpty()) {
      return Optional.of(module.offers(snapshot, Symbols.of(snapshot).resolve(code)));
    }
    Types types = Types.of(snapshot);
    return type.get()
        .covers(
            snapshot,
            code instanceof Declaration declaration
                ? types.declared(declaration)
                : types.typeOf(code));
  }
}
