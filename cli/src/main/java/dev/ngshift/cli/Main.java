package dev.ngshift.cli;

import dev.ngshift.engine.typescript.Workers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "ngshift",
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description =
        "Modernises legacy Angular code: nothing breaks, everything provable converts, and the rest says why not.")
public final class Main {
  Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(run(Console.system(), arguments));
  }

  /** Runs a command; the result is its exit status. */
  public static int run(Console console, String... arguments) {
    try {
      int status = execute(console, arguments);
      console.out().flush();
      return status;
    } catch (RuntimeException | Error e) {
      // Left to Java, it would end in the status that means drift.
      return Failures.report(console, e);
    }
  }

  private static int execute(Console console, String[] arguments) {
    // These are answered without picocli, which would take most of the time.
    Optional<String> ready =
        List.of(arguments).equals(List.of("--version")) || List.of(arguments).equals(List.of("-V"))
            ? Optional.of(new Version().getVersion()[0] + System.lineSeparator())
            : HelpPages.askedFor(arguments, console.colour(), Main.class.getClassLoader());
    if (ready.isPresent()) {
      console.out().print(ready.get());
      return ExitStatus.DONE;
    }
    CommandLine line = Commands.neededFor(console, arguments);
    if (arguments.length == 0) {
      line.usage(line.getErr());
      return ExitStatus.USAGE;
    }
    return Workers.onDeepStack(() -> line.execute(arguments));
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
