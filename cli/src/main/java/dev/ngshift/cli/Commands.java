package dev.ngshift.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The list of commands. */
final class Commands {
  private Commands() {}

  private static Map<String, Supplier<Object>> all(Console console) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("plan", () -> new PlanCommand(console));
    commands.put("apply", () -> new ApplyCommand(console));
    commands.put("undo", () -> new UndoCommand(console));
    commands.put("check", () -> new CheckCommand(console));
    commands.put("batch", () -> new BatchCommand(console));
    commands.put("init", () -> new InitCommand(console));
    commands.put("test", () -> new TestCommand(console));
    commands.put("recipes", () -> new RecipesCommand(console));
    commands.put("explain", () -> new ExplainCommand(console));
    return commands;
  }

  /**
   * The command line with only the command that is named, as picocli takes time to read each; else
   * with all.
   */
  static CommandLine neededFor(Console console, String... arguments) {
    Map<String, Supplier<Object>> commands = all(console);
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    }
    CommandLine line = new CommandLine(new Main());
    commands.values().forEach(command -> line.addSubcommand(command.get()));
    return line.setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                console.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((fault, given) -> Failures.badUsage(console, fault))
        .setExecutionExceptionHandler((fault, command, parsed) -> Failures.report(console, fault));
  }
}
