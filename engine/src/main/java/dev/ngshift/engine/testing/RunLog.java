package dev.ngshift.engine.testing;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ngshift.engine.edit.FileChange;
import dev.ngshift.engine.run.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes down what tests gave to recipes and what became of it, a line of JSON for each run, so
 * that a later step of a build can compile them all at once.
 */
final class RunLog {
  /** The system property that names the file. Without it nothing is written. */
  static final String PROPERTY = "ngshift.runLog";

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path file;

  /** Starts the file anew, as it may hold the runs of tests that no longer exist. */
  RunLog(Path file) {
    this.file = file.toAbsolutePath();
    try {
      Files.createDirectories(this.file.getParent());
      Files.writeString(this.file, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void add(String test, Map<String, String> before, Result result) {
    Map<String, String> after = new TreeMap<>(before);
    for (FileChange change : result.changes()) {
      after.remove(change.path());
      change.after().ifPresent(source -> after.put(source.path(), source.text()));
    }
    try {
      String line =
          JSON.writeValueAsString(
              Map.of(
                  "test",
                  test,
                  "before",
                  new TreeMap<>(before),
                  "after",
                  after,
                  "reasons",
                  result.findings().stream()
                      .map(it -> it.recipe() + " " + it.reason().code())
                      .distinct()
                      .toList()));
      Files.writeString(file, line + "\n", StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The places in test classes that led here, outermost last. */
  static String callingTest() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> frame.getClassName().endsWith("Test"))
                    .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                    .collect(Collectors.joining(" < ")));
  }
}
