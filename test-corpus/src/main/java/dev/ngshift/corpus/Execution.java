package dev.ngshift.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A process that has run to its end.
 *
 * @param output standard output and standard error, interleaved
 */
public record Execution(List<String> command, int status, String output) {
  private static final int LIMIT_MINUTES = 30;

  /** Runs a command, with no input, in a directory. */
  public static Execution of(Path directory, String... command) {
    return of(new ProcessBuilder(command).directory(directory.toFile()), process -> {});
  }

  /** Runs a process, and shows it to an observer some twenty times a second while it lives. */
  public static Execution of(ProcessBuilder builder, Consumer<Process> observer) {
    try {
      Path log = Files.createTempFile("ngshift-process", ".log");
      try {
        int status =
            await(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), observer);
        return new Execution(
            List.copyOf(builder.command()),
            status,
            new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
      } finally {
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot run " + builder.command().get(0) + ": " + e.getMessage(), e);
    }
  }

  private static int await(Process process, Consumer<Process> observer) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(LIMIT_MINUTES);
    try {
      process.getOutputStream().close();
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        if (System.nanoTime() - deadline > 0) {
          throw new IOException("it did not end in " + LIMIT_MINUTES + " minutes");
        }
        observer.accept(process);
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      if (process.isAlive()) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    }
  }

  /** The output of a process that must have succeeded. */
  public String orThrow() {
    if (status != 0) {
      throw new IllegalStateException(
          String.join(" ", command) + " exited with " + status + ":\n" + output);
    }
    return output;
  }
}
