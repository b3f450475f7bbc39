package dev.ngshift.cli;

/** One line on standard error that says what is going on, on a terminal only. */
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

  /** Clears the line. */
  @Override
  public void close() {
    show("");
  }
}
