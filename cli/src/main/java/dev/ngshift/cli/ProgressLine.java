package dev.ngshift.cli;

import dev.ngshift.cli.report.Printable;

/** One line on standard error that says what is going on. */
final class ProgressLine implements AutoCloseable {
  private static final String CLEAR = "\r\u001B[K";

  private final Console console;

  ProgressLine(Console console) {
    this.console = console;
  }

  synchronized void show(String text) {
    if (console.terminal()) {
      console.err().print(CLEAR + text);
      console.err().flush();
    }
  }

  /** A stage that may take minutes, which gets a line of its own in a log. */
  synchronized void stage(String text) {
    if (console.terminal()) {
      show(Printable.line(text));
    } else {
      console.tell(text);
    }
  }

  /** Clears the line. */
  @Override
  public void close() {
    show("");
  }
}
