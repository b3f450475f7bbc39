package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The pages that are written by hand keep up with the command line. */
class ManualTest {
  private static final Path TOP = Path.of("..");
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)(?:^|[ `'/])ngshift ((?:plan|apply|undo|check|batch|init|test|recipes|explain)\\b(?:'[^'\\n]*'|[^`'|#\\n])*)");
  private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(TOP.resolve("docs"))) {
      return Stream.concat(
              Stream.of(TOP.resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")))
          .toList();
    }
  }

  private static String manual() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path page : pages()) {
      all.append(Files.readString(page));
    }
    return all.toString();
  }

  @Test
  void everyCommandThatItPrintsIsUnderstood() throws IOException {
    List<String> commands =
        COMMAND.matcher(manual()).results().map(found -> found.group(1)).distinct().toList();
    assertThat(commands)
        .hasSizeGreaterThan(30)
        .allSatisfy(
            command -> {
              String[] words =
                  WORD.matcher(command).results().map(word -> word.group()).toArray(String[]::new);
              assertThat(
                      Commands.neededFor(Console.system(), words).parseArgs(words).hasSubcommand())
                  .isTrue();
            });
  }

  @Test
  void everyOptionIsInIt() throws IOException {
    String manual = manual();
    for (CommandLine command : Commands.neededFor(Console.system()).getSubcommands().values()) {
      assertThat(command.getCommandSpec().options())
          .allMatch(
              option ->
                  Stream.of(option.names())
                      .filter(name -> name.startsWith("--"))
                      .anyMatch(manual::contains));
    }
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page : pages()) {
      assertThat(
              Pattern.compile("]\\(([^):#]+)[)#]")
                  .matcher(Files.readString(page))
                  .results()
                  .map(link -> page.resolveSibling(link.group(1))))
          .allMatch(Files::exists);
    }
  }
}
