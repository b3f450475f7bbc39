package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ngshift.cli.Console;
import dev.ngshift.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A scratch copy of a sample, and what a user would do with it. */
record Copy(Sample sample, Path root) {
  static Copy of(Sample sample, Path directory) throws IOException {
    return new Copy(sample, sample.copyTo(directory));
  }

  /**
   * Runs a command of ngshift on the copy, in process. It must succeed; the result is its standard
   * output.
   */
  String ngshift(String command, String... options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            false,
            System.getenv());
    int status =
        Main.run(
            console,
            Stream.concat(Stream.of(command, root.toString()), Stream.of(options))
                .toArray(String[]::new));
    assertThat(status)
        .as(() -> command + " said: " + err.toString(StandardCharsets.UTF_8))
        .isZero();
    return out.toString(StandardCharsets.UTF_8);
  }

  /**
   * Applies, and checks what must hold after any run: it changed something, a second changes
   * nothing, and the result compiles.
   */
  void migrate(String... options) throws IOException {
    Map<Path, String> before = sources();
    ngshift("apply", options);
    Map<Path, String> after = sources();
    assertThat(after.equals(before)).as("the first apply changed nothing").isFalse();
    ngshift("apply", options);
    Map<Path, String> again = sources();
    assertThat(again.keySet()).as("the files after a second apply").isEqualTo(after.keySet());
    again.forEach(
        (file, text) ->
            assertThat(text).as("%s after a second apply", file).isEqualTo(after.get(file)));
    sample.compile(root).orThrow();
  }

  /** Runs one of the tests' own scripts in the copy. It must succeed; the result is its output. */
  String node(String script, String... arguments) {
    String path = Checkout.resolve("test-corpus/src/test/js").resolve(script).toString();
    return Execution.of(
            root,
            Stream.concat(Stream.of("node", path), Stream.of(arguments)).toArray(String[]::new))
        .orThrow();
  }

  /** The text of each file under {@code src}. */
  Map<Path, String> sources() throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    for (Path file : Trees.sources(root.resolve("src"))) {
      texts.put(root.relativize(file), Files.readString(file));
    }
    return texts;
  }

  /**
   * Each place where one of some patterns occurs outside comments and specs, as the file and the
   * matched text.
   */
  List<String> occurrences(Legacy... patterns) throws IOException {
    List<String> found = new ArrayList<>();
    sources()
        .forEach(
            (file, text) -> {
              if (!file.toString().endsWith(".spec.ts")) {
                Stream.of(patterns)
                    .flatMap(pattern -> pattern.in(text).stream())
                    .forEach(match -> found.add(file + ": " + match));
              }
            });
    return found;
  }
}
