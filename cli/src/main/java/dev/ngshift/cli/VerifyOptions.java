package dev.ngshift.cli;

import dev.ngshift.engine.verify.Verifier;
import dev.ngshift.engine.workspace.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that run the workspace's own tools on a result. */
final class VerifyOptions {
  @Option(
      names = "--verify",
      description =
          "Compile the result with the workspace's ngc, in a scratch copy, and withdraw the fixes that bring new errors.")
  boolean compile;

  @Option(
      names = "--verify-with",
      paramLabel = "CMD",
      description = "The same by the exit status of a shell command. Repeatable.")
  List<String> commands = new ArrayList<>();

  @Option(
      names = "--format-with",
      paramLabel = "CMD",
      description = "Run a formatter on the changed files, whose paths follow CMD.")
  @Nullable String formatter;

  @Option(
      names = "--verify-timeout",
      paramLabel = "SECONDS",
      description = "How long one run of ngc, a command or the formatter may take. Default: 1800.")
  int timeout = 1800;

  /** The tools that were asked for. It fails on bad values, so call it before any long work. */
  Verifier.Tools tools(Map<String, String> environment) {
    if (timeout < 1) {
      throw new UsageException(
          "--verify-timeout: " + timeout + " is not a positive number of seconds");
    }
    // An unset shell variable gives an empty command, which would pass whatever the fixes do.
    if (commands.stream().anyMatch(String::isBlank)) {
      throw new UsageException("--verify-with: the command is empty");
    }
    if (formatter != null && formatter.isBlank()) {
      throw new UsageException("--format-with: the command is empty");
    }
    return new Verifier.Tools(
        compile,
        List.copyOf(commands),
        Optional.ofNullable(formatter),
        Duration.ofSeconds(timeout),
        environment);
  }

  /** The arguments that give another command the same tools. */
  List<String> asArguments() {
    List<String> arguments = new ArrayList<>(compile ? List.of("--verify") : List.of());
    commands.forEach(command -> arguments.addAll(List.of("--verify-with", command)));
    if (formatter != null) {
      arguments.addAll(List.of("--format-with", formatter));
    }
    return arguments;
  }
}
