package dev.ngshift.cli;

import dev.ngshift.cli.report.Format;
import dev.ngshift.engine.recipe.Option;
import dev.ngshift.engine.recipe.RecipeCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A build step that writes the completion script for Bash and Zsh. */
public final class Completion {
  private Completion() {}

  /** Writes the script to the file given as the only argument. */
  public static void main(String[] arguments) throws IOException {
    CommandLine line = Commands.neededFor(Console.system());
    for (CommandLine command : line.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      for (OptionSpec option : List.copyOf(spec.options())) {
        List<String> values = valuesOf(option);
        if (!values.isEmpty()) {
          spec.remove(option).addOption(option.toBuilder().completionCandidates(values).build());
        } else if (option.longestName().equals("--out")) {
          // picocli offers file names by the type, and this option is text so that it can be "-".
          spec.remove(option)
              .addOption(OptionSpec.builder(option.names()).type(Path.class).build());
        }
      }
    }
    CommandSpec explain =
        Objects.requireNonNull(line.getSubcommands().get("explain")).getCommandSpec();
    CommandLine.Model.PositionalParamSpec name = explain.positionalParameters().get(0);
    explain
        .remove(name)
        .addPositional(
            name.toBuilder()
                .completionCandidates(ExplainCommand.pages(RecipeCatalog.builtIn()).keySet())
                .build());
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash("ngshift", line));
  }

  /** The values that an option is known to take, as users write them. */
  private static List<String> valuesOf(OptionSpec option) {
    if (option.longestName().equals("--recipe")) {
      RecipeCatalog catalog = RecipeCatalog.builtIn();
      return Stream.concat(
              catalog.declared().keySet().stream(),
              catalog.recipes().stream().map(recipe -> recipe.info().name()))
          .toList();
    }
    Object[] constants =
        option.isMultiValue() && option.longestName().equals("--format")
            ? Format.values()
            : option.type().getEnumConstants();
    return constants == null ? List.of() : Stream.of(constants).map(Option::spell).toList();
  }
}
