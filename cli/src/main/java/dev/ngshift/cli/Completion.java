package dev.ngshift.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/** A build step that writes the completion script for Bash and Zsh. */
public final class Completion {
  private Completion() {}

  /** Writes the script to the file given as the only argument. */
  public static void main(String[] arguments) throws IOException {
    CommandLine line = Commands.neededFor(Console.system());
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash("ngshift", line));
  }
}
