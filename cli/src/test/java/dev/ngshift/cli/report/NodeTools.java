package dev.ngshift.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The npm packages of {@code src/test/node}, installed in the build folder on first use. */
final class NodeTools {
  private static final Path SOURCE = Path.of("src/test/node");
  private static final Path FOLDER = Path.of("target/node").toAbsolutePath();

  private NodeTools() {}

  /** A program on the search path; if there is none, the test is skipped, and says so. */
  static Path program(String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder).resolve(name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      System.err.println(
          "SKIPPED: a test of the reports needs " + names[0] + ", which is not installed");
    }
    return found.orElseGet(() -> Assumptions.abort(names[0] + " is not installed"));
  }

  static synchronized Path folder() throws IOException {
    Path npm = program("npm");
    Path stamp = Files.createDirectories(FOLDER).resolve("installed.json");
    try (Stream<Path> files = Files.list(SOURCE)) {
      for (Path file : files.toList()) {
        Files.copy(file, FOLDER.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    if (!Files.exists(stamp) || Files.mismatch(stamp, SOURCE.resolve("package.json")) >= 0) {
      succeed(
          new ProcessBuilder(
                  npm.toString(),
                  "install",
                  "--no-audit",
                  "--no-fund",
                  "--no-package-lock",
                  "--legacy-peer-deps",
                  "--ignore-scripts")
              .directory(FOLDER.toFile()));
      Files.copy(SOURCE.resolve("package.json"), stamp, StandardCopyOption.REPLACE_EXISTING);
    }
    return FOLDER;
  }

  /** Runs a script of {@code package.json}, and fails if it does. */
  static String run(String script, Map<String, String> environment) throws IOException {
    ProcessBuilder npm =
        new ProcessBuilder(program("npm").toString(), "run", script).directory(folder().toFile());
    npm.environment().putAll(environment);
    return succeed(npm);
  }

  private static String succeed(ProcessBuilder program) throws IOException {
    Process process = program.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }
}
