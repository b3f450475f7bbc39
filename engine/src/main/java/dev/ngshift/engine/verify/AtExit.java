package dev.ngshift.engine.verify;

/** Cleaning up that happens when it is closed, or else when the process is told to end. */
final class AtExit implements AutoCloseable {
  private final Runnable cleanUp;
  private final Thread hook;

  AtExit(Runnable cleanUp) {
    this.cleanUp = cleanUp;
    this.hook = new Thread(cleanUp, "ngshift-clean-up");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException ending) {
      cleanUp.run();
      throw new VerificationException("interrupted", ending);
    }
  }

  /**
   * Fails if the process is ending, so that a tool that was stopped is not taken for one that
   * failed.
   */
  @Override
  public void close() {
    cleanUp.run();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ending) {
      throw new VerificationException("interrupted", ending);
    }
  }
}
