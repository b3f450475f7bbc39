package dev.ngshift.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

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
   * Only the command that is named, as picocli takes time to read each; all, for help and for
   * mistakes.
   */
  static List<Object> neededFor(String[] arguments, Console console) {
    Map<String, Supplier<Object>> commands = all(console);
    if (arguments.length == 1 && arguments[0].equals("--version")) {
      return List.of();
    }
    Supplier<Object> named = arguments.length == 0 ? null : commands.get(arguments[0]);
    return named != null
        ? List.of(named.get())
        : commands.values().stream().map(Supplier::get).toList();
  }
}
