package dev.ngshift.cli;

import dev.ngshift.engine.workspace.UsageException;
import dev.ngshift.engine.write.WriteException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;

/** Turns a failure into one line on standard error and an exit status. */
final class Failures {
  private Failures() {}

  static int badUsage(Console console, CommandLine.ParameterException fault) {
    List<String> close =
        fault instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    console.tell(
        fault.getMessage()
            + (close.isEmpty()
                ? "; see '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'"
                : "; did you mean '" + close.get(0) + "'?"));
    return ExitStatus.USAGE;
  }

  static int report(Console console, Throwable fault) {
    if (console.environment().containsKey("NGSHIFT_DEBUG")) {
      fault.printStackTrace(console.err());
    }
    if (fault instanceof OutOfMemoryError) {
      console.tell("out of memory; give Java more, as in NGSHIFT_OPTS=-Xmx8g");
    } else if (fault instanceof UncheckedIOException failed) {
      IOException cause = Objects.requireNonNull(failed.getCause());
      String what = String.valueOf(failed.getMessage());
      console.tell(
          (what.equals(cause.toString()) ? "" : what + ": ") + WriteException.reason(cause));
    } else if (fault.getClass().getName().startsWith("dev.ngshift.")) {
      console.tell(String.valueOf(fault.getMessage()));
    } else {
      console.tell("internal error: " + fault + "; NGSHIFT_DEBUG=1 shows where");
    }
    return fault instanceof UsageException ? ExitStatus.USAGE : ExitStatus.FAILED;
  }
}
