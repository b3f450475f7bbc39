package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StandardOutputTest {
  @Test
  void aFullDiskFailsTheCommandAndIsNamed() throws IOException {
    assumeTrue(Files.isWritable(Path.of("/dev/full")));
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try (FileOutputStream full = new FileOutputStream("/dev/full")) {
      Console console =
          new Console(
              InputStream.nullInputStream(),
              new PrintStream(new StandardOutput(full), false, StandardCharsets.UTF_8),
              new PrintStream(err, true, StandardCharsets.UTF_8),
              false,
              Map.of());
      assertThat(Main.run(console, "--version")).isEqualTo(ExitStatus.FAILED);
      assertThat(Main.run(console, "recipes")).isEqualTo(ExitStatus.FAILED);
    }
    assertThat(err.toString(StandardCharsets.UTF_8)).contains("standard output: the disk is full");
  }
}
