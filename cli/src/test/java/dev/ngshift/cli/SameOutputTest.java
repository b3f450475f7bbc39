package dev.ngshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SameOutputTest {
  private static final String SHOP = Path.of("..", "test-corpus", "legacy-shop").toString();

  private static String plan(String... options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream both = new PrintStream(out, true, StandardCharsets.UTF_8);
    String[] arguments =
        Stream.concat(
                Stream.of("plan", SHOP, "--recipe", "all", "--include-review"), Stream.of(options))
            .toArray(String[]::new);
    assertThat(
            Main.run(
                new Console(InputStream.nullInputStream(), both, both, false, System.getenv()),
                arguments))
        .isZero();
    return out.toString(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "patch"})
  void outputIsTheSameColdWarmDamagedAndOnAnyNumberOfThreads(String format, @TempDir Path cache)
      throws IOException {
    String cold = plan("--format", format, "--cache-dir", cache.toString(), "--threads", "4");
    assertThat(cold).contains("src/app/");
    assertThat(plan("--format", format, "--cache-dir", cache.toString(), "--threads", "1"))
        .isEqualTo(cold);
    try (Stream<Path> files = Files.walk(cache)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
      }
    }
    assertThat(plan("--format", format, "--cache-dir", cache.toString(), "--threads", "2"))
        .isEqualTo(cold);
  }
}
