package dev.ngshift.cli;

import dev.ngshift.engine.typescript.Workers;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "ngshift",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description =
        "Modernises legacy Angular code: nothing breaks, everything provable converts, and the rest says why not.")
public final class Main {
  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Console.system(), arguments));
  }

  /** Runs a command; the result is its exit status. */
  public static int run(Console console, String... arguments) {
    if (List.of(arguments).equals(List.of("--version"))) {
      // Answered without picocli, which would take most of the time.
      console.out().println(new Version().getVersion()[0]);
      console.out().flush();
      return ExitStatus.DONE;
    }
    CommandLine line = new CommandLine(new Main());
    Commands.neededFor(arguments, console).forEach(line::addSubcommand);
    line.setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((fault, given) -> Failures.badUsage(console, fault))
        .setExecutionExceptionHandler((fault, command, parsed) -> Failures.report(console, fault));
    if (arguments.length == 0) {
      line.usage(line.getErr());
      return ExitStatus.USAGE;
    }
    try {
      return Workers.onDeepStack(() -> line.execute(arguments));
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      return Failures.report(console, e);
    } finally {
      console.out().flush();
    }
  }

  /** The version of the product. */
  public static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** Answers {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"ngshift " + version()};
    }
  }
}
