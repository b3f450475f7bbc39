package dev.ngshift.cli;

import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.YamlValue;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives the options of a command the values that a section of the configuration has for them. */
final class ConfiguredDefaults {
  private ConfiguredDefaults() {}

  /**
   * A key such as {@code maxFiles} sets {@code --max-files}, unless the command line has. The
   * configuration has checked the values.
   */
  static void apply(List<YamlValue.Entry> section, CommandSpec command) {
    for (YamlValue.Entry setting : section) {
      OptionSpec option =
          command.findOption(
              "--" + setting.key().text().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
      if (!command.commandLine().getParseResult().hasMatchedOption(option)) {
        option.setValue(converted(setting.value(), option.type()));
      }
    }
  }

  private static Object converted(YamlValue value, Class<?> type) {
    if (type == List.class) {
      return value.oneOrMore().stream().map(YamlValue::text).toList();
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(constant -> Option.spell(constant).equals(value.text()))
          .findFirst()
          .orElseThrow();
    }
    return type == int.class ? value.number() : type == boolean.class ? value.flag() : value.text();
  }
}
