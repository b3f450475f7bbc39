package dev.ngshift.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every script of the project passes ESLint, and those of the product and of this module pass
 * {@code tsc --checkJs}.
 */
class JavaScriptTest {
  private static final Path TOP = Checkout.resolve("");

  @TempDir Path scratch;

  @BeforeEach
  void install() throws IOException {
    Trees.copy(Toolchain.LINT.manifest().getParent(), scratch);
    Toolchain.LINT.linkInto(scratch);
  }

  private static List<String> files(String pattern) throws IOException {
    List<String> found =
        Trees.sources(TOP).stream()
            .filter(file -> TOP.relativize(file).toString().matches(pattern))
            .map(Path::toString)
            .toList();
    assertThat(found).anyMatch(file -> file.endsWith("bridge.js"));
    return found;
  }

  @Test
  void passesTheLinter() throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "node",
                Toolchain.LINT.module(".bin/eslint").toString(),
                "--max-warnings=0",
                "--config",
                scratch.resolve("eslint.config.mjs").toString()));
    command.addAll(files(".*\\.[cm]?js"));
    Execution eslint = Execution.of(TOP, command.toArray(String[]::new));
    assertThat(eslint.status()).as(eslint::output).isZero();
  }

  @Test
  void passesTheTypeChecker() throws IOException {
    new ObjectMapper()
        .writeValue(
            scratch.resolve("files.json").toFile(),
            Map.of(
                "extends",
                "./tsconfig.json",
                "files",
                files("(\\w+/src/main|test-corpus/src)/.*\\.([cm]?js|d\\.ts)")));
    Execution tsc = Execution.of(scratch, "node", "node_modules/.bin/tsc", "-p", "files.json");
    assertThat(tsc.status()).as(tsc::output).isZero();
  }
}
