package dev.ngshift.cli;

import dev.ngshift.cli.report.Printable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * What a command has of the world outside, so that tests can run it in process.
 *
 * @param terminal whether a person is watching, which turns on progress and colour
 */
public record Console(
    InputStream in,
    PrintStream out,
    PrintStream err,
    boolean terminal,
    Map<String, String> environment) {
  static Console system() {
    // The launcher can tell whether the streams are terminals; Java 22 to 24 report a console even
    // where they are not.
    String told = System.getProperty("ngshift.terminal");
    return new Console(
        System.in,
        new PrintStream(
            new StandardOutput(new FileOutputStream(FileDescriptor.out)),
            false,
            StandardCharsets.UTF_8),
        new PrintStream(System.err, true, StandardCharsets.UTF_8),
        Boolean.parseBoolean(told),
        System.getenv());
  }

  /** Whether output may use colour. */
  public boolean colour() {
    return terminal
        && environment.getOrDefault("NO_COLOR", "").isEmpty()
        && !"dumb".equals(environment.get("TERM"));
  }

  /** Prints one line on standard error, under the product's name. */
  public void tell(String message) {
    err.println("ngshift: " + Printable.line(message));
  }
}
