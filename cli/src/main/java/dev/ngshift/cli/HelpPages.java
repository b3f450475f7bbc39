package dev.ngshift.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/**
 * The answers to {@code --help}. picocli takes half a second to read and lay out the options, so
 * the build has it do that once.
 */
public final class HelpPages {
  private static final String FOLDER = "dev/ngshift/cli/help/";

  private HelpPages() {}

  /** Writes every page below the folder of classes that is given as the only argument. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0], FOLDER));
    CommandLine all = Commands.neededFor(Console.system());
    Map<String, CommandLine> commands = new HashMap<>(all.getSubcommands());
    commands.put("", all);
    for (Map.Entry<String, CommandLine> command : commands.entrySet()) {
      Files.writeString(
          folder.resolve(fileName(command.getKey(), false)),
          command.getValue().getUsageMessage(Ansi.OFF));
      Files.writeString(
          folder.resolve(fileName(command.getKey(), true)),
          command.getValue().getUsageMessage(Ansi.ON));
    }
  }

  /**
   * The page that the arguments ask for; empty if they say more than that, or if the build made
   * none.
   */
  static Optional<String> askedFor(String[] arguments, boolean colour, ClassLoader pages) {
    int last = arguments.length - 1;
    if (last < 0 || last > 1 || !List.of("--help", "-h").contains(arguments[last])) {
      return Optional.empty();
    }
    try (InputStream page =
        pages.getResourceAsStream(FOLDER + fileName(last == 0 ? "" : arguments[0], colour))) {
      return page == null
          ? Optional.empty()
          : Optional.of(new String(page.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static String fileName(String command, boolean colour) {
    return (command.isEmpty() ? "ngshift" : "ngshift-" + command) + (colour ? ".ansi" : ".txt");
  }
}
