package dev.ngshift.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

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

  /** A command's name and description without its options, which is all that the overview shows. */
  private static Object headline(Object command) {
    Command about = command.getClass().getAnnotation(Command.class);
    CommandSpec spec = CommandSpec.create().name(about.name());
    spec.usageMessage().description(about.description());
    return spec;
  }

  /** Only the command that is named, as picocli takes time to read each; all, for mistakes. */
  static List<Object> neededFor(String[] arguments, Console console) {
    Map<String, Supplier<Object>> commands = all(console);
    if (List.of(arguments).equals(List.of("--help"))) {
      return commands.values().stream().map(command -> headline(command.get())).toList();
    }
    Supplier<Object> named = arguments.length == 0 ? null : commands.get(arguments[0]);
    return named != null
        ? List.of(named.get())
        : commands.values().stream().map(Supplier::get).toList();
  }
}
