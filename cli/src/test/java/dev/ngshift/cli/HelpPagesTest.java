package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpPagesTest {
  @TempDir Path classes;

  private Optional<String> page(boolean colour, String... arguments) throws IOException {
    HelpPages.main(new String[] {classes.toString()});
    try (URLClassLoader built = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
      return HelpPages.askedFor(arguments, colour, built);
    }
  }

  private static String picocliOn(boolean colour, String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(out, true, StandardCharsets.UTF_8);
    Commands.neededFor(
            new Console(InputStream.nullInputStream(), stream, stream, colour, Map.of()), arguments)
        .execute(arguments);
    return out.toString(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--help", "-h", "plan --help", "batch -h", "explain --help"})
  void aPageIsWhatPicocliWouldPrint(String line) throws IOException {
    String[] arguments = line.split(" ");
    assertThat(page(false, arguments).orElseThrow())
        .isEqualTo(picocliOn(false, arguments))
        .contains("Usage: ngshift");
    assertThat(page(true, arguments).orElseThrow())
        .isEqualTo(picocliOn(true, arguments))
        .contains("\u001b[");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "plna --help", "../plan --help", "plan --out --help"})
  void anythingElseIsLeftToPicocli(String line) throws IOException {
    assertThat(page(false, line.split(" "))).isEmpty();
  }
}
